package qacluster.anneal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import qacluster.anneal.RandomStreams;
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
  /** The worst rows get k clusters, within these bounds. */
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
   * @param both the usual rows, and then the worst
   */
  public Optional<Proposal> propose(Statistics statistics, Rows<D> usual, Rows<D> worst, D both) {
    int candidates =
        Math.min(model.items(worst.data()), Math.max(MIN_CANDIDATES, Math.min(k, MAX_CANDIDATES)));
    Pilot<D> pilot = new Pilot<>(worst.data());
    Labels found = pilot.firstLabels(with(candidates));
    pilot.settle(with(candidates), found, new double[0], Pilot.passesFromStart(model));
    Labels old = model.extend(usual.data(), statistics, RandomStreams.at(0));
    int[] first =
        IntStream.concat(
                Arrays.stream(old.toArray()),
                Arrays.stream(found.toArray()).map(label -> k + label))
            .toArray();
    int[] heirs = mergedBack(both, first, k + candidates, usual.scale(), worst.scale());
    PrimitiveIterator.OfInt freed = IntStream.range(0, k).filter(c -> heirs[c] != c).iterator();
    int[] takes = new int[heirs.length];
    Arrays.fill(takes, -1);
    Arrays.stream(found.toArray())
        .map(label -> heirs[k + label])
        .filter(c -> c >= k)
        .distinct()
        .forEach(c -> takes[c] = freed.nextInt());
    return Optional.of(
            new Proposal(
                Arrays.copyOf(heirs, k),
                Arrays.stream(found.toArray()).map(label -> takes[heirs[k + label]]).toArray()))
        .filter(unused -> Arrays.stream(takes).anyMatch(label -> label >= 0));
  }

  private Objective<D> with(int clusters) {
    return model.withK(clusters).orElseThrow();
  }

  /** The cluster that each has become part of, once as many are left as there were old ones. */
  private int[] mergedBack(D data, int[] first, int count, double oldScale, double newScale) {
    int[] heirs = IntStream.range(0, count).toArray();
    long surplus = Arrays.stream(first).filter(label -> label >= k).distinct().count();
    while (surplus > 0) {
      Labels labels = Labels.of(count, Arrays.stream(first).map(label -> heirs[label]).toArray());
      int[] clusters = Pilot.compact(labels, count);
      Objective<D> present = with(clusters.length);
      // Half at a time, since a cluster is cheap to lose for as long as its twin is there.
      List<Merge> cheapest =
          present.cheapestMerges(data, labels, present.statistics(data, labels)).stream()
              .sorted(
                  Comparator.comparingDouble(
                      merge ->
                          merge.cost() * (clusters[merge.cluster()] < k ? oldScale : newScale)))
              .limit((surplus + 1) / 2)
              .toList();
      BitSet gone = new BitSet();
      BitSet grown = new BitSet();
      for (Merge merge : cheapest) {
        if (!grown.get(merge.cluster()) && !gone.get(merge.into())) {
          gone.set(merge.cluster());
          grown.set(merge.into());
          // The lower number lives on, so that an old cluster stays old.
          int one = heirs[clusters[merge.cluster()]];
          int other = heirs[clusters[merge.into()]];
          Arrays.setAll(
              heirs, c -> heirs[c] == Math.max(one, other) ? Math.min(one, other) : heirs[c]);
          surplus--;
        }
      }
    }
    return heirs;
  }
}
