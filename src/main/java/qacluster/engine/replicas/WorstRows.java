package qacluster.engine.replicas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import qacluster.RandomStreams;
import qacluster.anneal.search.RareClusters;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.table.RowSample;

/**
 * Tries {@link RareClusters} on replicas that hold all the data.
 *
 * @param <D> the layout of the data
 */
public record WorstRows<D>(RowSource<D> source, SparkReplicas<D> replicas) {
  /** Of each shard. A cluster of 0.01% of the rows is then one in a hundred. */
  private static final double WORST = 0.01;

  /** The most that the driver takes of the worst rows. */
  private static final long MAX_ROWS = 10_000;

  private static final long MAX_VALUES = 8_000_000;
  private static final long MAX_ITEMS = 500_000;
  private static final long USUAL_ROWS_PER_CLUSTER = 20;

  /** Chance moves the means of few rows apart, so that merging them seems dearer than it is. */
  private static final double MAX_USUAL_ROWS = 4.0 * MAX_ROWS;

  /** As {@link Replicas#foundClusters}. */
  public boolean foundClusters(int target, int base, double[] priors) {
    Objective<D> model = replicas.objective().withPriors(priors);
    if (model.withK(model.k()).isEmpty()) {
      return false;
    }
    DatasetStats stats = source.stats();
    double most = Math.min((double) MAX_ROWS, affordable(MAX_VALUES));
    double kept = Math.min(1, most / (WORST * (double) stats.rows()));
    Statistics statistics = replicas.statistics(base, priors);
    long[] worst =
        replicas.inspectMisfits(
            base,
            statistics,
            priors,
            (shard, labels, misfits) -> worstOf(shard, misfits, kept),
            ArrayUtils::addAll);
    double usualRows =
        Math.max(
            Math.max(most, Math.min(MAX_USUAL_ROWS, affordable(MAX_VALUES / 2))),
            (double) (USUAL_ROWS_PER_CLUSTER * model.k()));
    int step = (int) Math.max(1, (double) stats.rows() / usualRows);
    long[] numbers =
        LongStream.concat(Arrays.stream(worst), new RowSample(stats.rows(), step, 0).picks())
            .sorted()
            .distinct()
            .toArray();
    List<ParsedRow> rows = source.gatherRows(numbers);
    List<ParsedRow> odd = new ArrayList<>();
    List<ParsedRow> usual = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      (Arrays.binarySearch(worst, numbers[i]) >= 0 ? odd : usual).add(rows.get(i));
    }
    usual.removeIf(ParsedRow::isSetAside);
    if (odd.isEmpty() || usual.isEmpty()) {
      return false;
    }
    Shard<D> oddRows = source.pack(odd);
    Optional<RareClusters.Proposal> proposal =
        new RareClusters<>(model)
            .propose(
                statistics,
                stats.rows(),
                new RareClusters.Rows<>(source.pack(usual).data(), step),
                new RareClusters.Rows<>(oddRows.data(), 1 / kept),
                factors -> weighed(Stream.concat(usual.stream(), odd.stream()).toList(), factors));
    int[] starts = oddRows.rowStarts();
    proposal.ifPresent(
        found ->
            replicas.rewrite(
                target, relabelling(base, found.names(), worst, starts, found.labels())));
    return proposal.isPresent();
  }

  /** Rows that have weights are one item each. */
  private D weighed(List<ParsedRow> rows, double[] factors) {
    return source
        .pack(
            replicas.objective().weighsRows()
                ? IntStream.range(0, rows.size())
                    .mapToObj(i -> rows.get(i).weighing(rows.get(i).weight() * factors[i]))
                    .toList()
                : rows)
        .data();
  }

  /** The rows that hold so many values, within the limit on items. */
  private double affordable(long values) {
    DatasetStats stats = source.stats();
    return (double) stats.rows()
        * Math.min(
            (double) values / (double) stats.values(), (double) MAX_ITEMS / (double) stats.items());
  }

  /** The numbers of so large a part of the worst rows. A row's misfit is the mean of its items'. */
  private static long[] worstOf(Shard<?> shard, float[] misfits, double kept) {
    int[] starts = shard.rowStarts();
    float[] means = new float[shard.rows()];
    for (int row = 0; row < means.length; row++) {
      means[row] = starts[row] == starts[row + 1] ? Float.NEGATIVE_INFINITY : 0;
      for (int item = starts[row]; item < starts[row + 1]; item++) {
        means[row] += misfits[item] / (starts[row + 1] - starts[row]);
      }
    }
    float[] sorted = means.clone();
    Arrays.sort(sorted);
    float limit = sorted[Math.max(0, sorted.length - 1 - (int) Math.ceil(WORST * sorted.length))];
    return IntStream.range(0, means.length)
        .filter(row -> means[row] > limit)
        .mapToLong(row -> shard.firstRow() + row)
        .filter(row -> RandomStreams.at(0, row).nextDouble() < kept)
        .toArray();
  }

  private static <D> SparkReplicas.OnShard<D, Labels> relabelling(
      int base, int[] names, long[] rows, int[] starts, int[] given) {
    return (shard, slots) -> {
      Labels old = slots.get(base);
      Labels labels = old.replaced(item -> names[old.get(item)]);
      for (int i = 0; i < rows.length; i++) {
        long row = rows[i] - shard.firstRow();
        for (int item = starts[i]; row >= 0 && row < shard.rows() && item < starts[i + 1]; item++) {
          if (given[item] >= 0) {
            labels.set(shard.rowStarts()[(int) row] + item - starts[i], given[item]);
          }
        }
      }
      return labels;
    };
  }
}
