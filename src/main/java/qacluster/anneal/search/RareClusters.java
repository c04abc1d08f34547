package qacluster.anneal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import qacluster.RandomStreams;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * Looks among the rows that fit worst for clusters that a sample was too small to show. Those rows
 * get clusters of their own, and then the cheapest merges are made until there are k again. A new
 * cluster that outlasts them takes the label that two old ones have freed.
 *
 * @param <D> the layout of the data
 */
public final class RareClusters<D> {
  /**
   * Merges are weighed for all pairs. With more clusters, the sample is so large that it shows the
   * rare ones.
   */
  public static final int MAX_K = 2000;

  /** The worst rows get 2 k clusters within these bounds, since merges mend a split but no lump. */
  private static final int MIN_CANDIDATES = 20;

  private static final int MAX_CANDIDATES = 100;

  private final Objective<D> model;
  private final int k;

  /**
   * Some rows of the data.
   *
   * @param scale how many rows of their kind each stands for
   */
  public record Rows<D>(D data, double scale) {}

  /**
   * A change of the labels.
   *
   * @param names the label that each old one becomes
   * @param labels for each item of the worst rows its new label, or −1 to keep its own
   */
  public record Proposal(int[] names, int[] labels) {}

  /** The model must have its priors, and offer {@link Objective#withK}. */
  public RareClusters(Objective<D> model) {
    this.model = model;
    k = model.k();
  }

  /**
   * Empty if no new cluster outlasts the merges.
   *
   * @param statistics of the present clusters on all the data
   * @param rows of all the data
   * @param both gives the usual rows and then the worst, with their weights times these factors
   */
  public Optional<Proposal> propose(
      Statistics statistics, long rows, Rows<D> usual, Rows<D> worst, Function<double[], D> both) {
    int candidates =
        Math.min(
            model.items(worst.data()), Math.max(MIN_CANDIDATES, Math.min(2 * k, MAX_CANDIDATES)));
    Pilot<D> pilot = new Pilot<>(worst.data());
    Labels found = pilot.firstLabels(with(candidates));
    pilot.settle(with(candidates), found, new double[0], Pilot.passesFromStart(model));
    int[] old = nearest(usual, statistics);
    int[] former = nearest(worst, statistics);
    int[] own = Arrays.stream(found.toArray()).map(label -> k + label).toArray();
    double[] sizes = model.sizes(statistics);
    double[] factors =
        ArrayUtils.addAll(
            factors(sizes, usual, old, worst, former), same(worst.scale(), own.length));
    double[] kept = totals(old, same(1, old.length), k);
    double[] left = totals(former, same(worst.scale(), former.length), k);
    double meanRow = Arrays.stream(sizes).sum() / (double) rows;
    // A cluster of nothing but ill-fitting rows, or of less than a row, needs no merge to be freed.
    IntPredicate vacated = c -> kept[c] == 0 && (left[c] >= usual.scale() || sizes[c] < meanRow);
    int[] first = ArrayUtils.addAll(old, own);
    int[] heirs =
        mergedBack(
            both.apply(factors),
            first,
            totals(first, factors, k + candidates),
            Arrays.stream(own).distinct().count() - IntStream.range(0, k).filter(vacated).count());
    PrimitiveIterator.OfInt freed =
        IntStream.range(0, k).filter(c -> heirs[c] != c || vacated.test(c)).iterator();
    int[] names = IntStream.range(0, heirs.length).toArray();
    int[] founded = Arrays.stream(own).map(c -> heirs[c]).filter(c -> c >= k).distinct().toArray();
    Arrays.stream(founded).forEach(c -> names[c] = freed.nextInt());
    int[] labels = new int[own.length];
    Arrays.setAll(
        labels,
        item -> heirs[own[item]] >= k || vacated.test(former[item]) ? names[heirs[own[item]]] : -1);
    return Optional.of(new Proposal(Arrays.copyOf(heirs, k), labels))
        .filter(unused -> founded.length > 0);
  }

  private int[] nearest(Rows<D> rows, Statistics statistics) {
    return model.extend(rows.data(), statistics, RandomStreams.at(0)).toArray();
  }

  /**
   * How many items each usual one stands for. A small cluster's part of a sample is much down to
   * chance, so sizes are taken from all the data where the rows can be weighed to match.
   */
  private double[] factors(double[] all, Rows<D> usual, int[] old, Rows<D> worst, int[] former) {
    if (!model.weighsRows()) {
      return same(usual.scale(), old.length);
    }
    double[] sampled = model.sizes(model.statistics(usual.data(), Labels.of(k, old)));
    double[] left = model.sizes(model.statistics(worst.data(), Labels.of(k, former)));
    return Arrays.stream(old)
        .mapToDouble(
            c -> sampled[c] > 0 ? Math.max(1, (all[c] - worst.scale() * left[c]) / sampled[c]) : 1)
        .toArray();
  }

  private static double[] same(double value, int count) {
    return DoubleStream.generate(() -> value).limit(count).toArray();
  }

  /** For each of so many labels, the sum of its items' values. */
  private static double[] totals(int[] labels, double[] values, int count) {
    double[] totals = new double[count];
    IntStream.range(0, labels.length).forEach(item -> totals[labels[item]] += values[item]);
    return totals;
  }

  private Objective<D> with(int clusters) {
    return model.withK(clusters).orElseThrow();
  }

  /** How many items each cluster's own stand for, where their weights do not say so. */
  private double[] scales(Labels labels, int[] heirs, double[] weights) {
    if (model.weighsRows()) {
      return same(1, weights.length);
    }
    double[] sampled = totals(labels.toArray(), same(1, labels.size()), weights.length);
    double[] scales = totals(heirs, weights, weights.length);
    Arrays.setAll(scales, c -> scales[c] / Math.max(1, sampled[c]));
    return scales;
  }

  /** The cluster that each has become part of, after so many merges. */
  private int[] mergedBack(D data, int[] first, double[] weights, long merges) {
    int count = weights.length;
    int[] heirs = IntStream.range(0, count).toArray();
    for (long surplus = merges; surplus > 0; ) {
      Labels labels = Labels.of(count, Arrays.stream(first).map(label -> heirs[label]).toArray());
      double[] scales = scales(labels, heirs, weights);
      int[] clusters = Pilot.compact(labels, count);
      Objective<D> present = with(clusters.length);
      // Half at a time, since a cluster is cheap to lose for as long as its twin is there.
      List<Merge> cheapest =
          present.cheapestMerges(data, labels, present.statistics(data, labels)).stream()
              .sorted(
                  Comparator.comparingDouble(
                      merge -> merge.cost() * scales[clusters[merge.cluster()]]))
              .limit((surplus + 1) / 2)
              .toList();
      for (Merge merge : Merge.apart(cheapest)) {
        // The lower number lives on, so that an old cluster stays old.
        int one = heirs[clusters[merge.cluster()]];
        int other = heirs[clusters[merge.into()]];
        Arrays.setAll(
            heirs, c -> heirs[c] == Math.max(one, other) ? Math.min(one, other) : heirs[c]);
        surplus--;
      }
    }
    return heirs;
  }
}
