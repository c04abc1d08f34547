package qacluster.report.summary;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** How well clusters match known labels. Rows without a label are left out. */
public final class LabelScores {
  private final LabelCounts table;
  private final Map<Long, Long> clusterSizes = new TreeMap<>();

  private LabelScores(LabelCounts table) {
    this.table = table;
    table.clusterRows.values().forEach(size -> clusterSizes.merge(size, 1L, Long::sum));
  }

  /** Counts in one Spark job. Empty if no row has a label. */
  public static Optional<LabelScores> of(Dataset<Row> rows, String labelCol, String clusterCol) {
    return Optional.of(new LabelScores(LabelCounts.of(rows, labelCol, clusterCol)))
        .filter(metrics -> metrics.labelled() > 0);
  }

  /** The number of rows that have a label. */
  public long labelled() {
    return LabelCounts.sum(table.clusterRows);
  }

  /** The number of distinct labels. */
  public long labels() {
    return LabelCounts.sum(table.labelSizes);
  }

  /** Mutual information divided by the arithmetic mean of the two entropies. */
  public double nmi() {
    double both = entropy(table.labelSizes) + entropy(clusterSizes);
    return both == 0 ? 1 : Math.max(0, 2 * (both - entropy(table.cellSizes)) / both);
  }

  /** The adjusted Rand index of Hubert and Arabie: 0 by chance, 1 for equal partitions. */
  public double ari() {
    double together = sum(table.cellSizes, LabelScores::pairs);
    double sameLabel = sum(table.labelSizes, LabelScores::pairs);
    double sameCluster = sum(clusterSizes, LabelScores::pairs);
    if (together == sameLabel && together == sameCluster) {
      return 1;
    }
    double expected = sameLabel * sameCluster / pairs((double) labelled());
    return (together - expected) / ((sameLabel + sameCluster) / 2 - expected);
  }

  /** The share of rows that carry the commonest label of their cluster. */
  public double purity() {
    long matched =
        table.clusterRows.keySet().stream()
            .mapToLong(c -> table.commonestLabel(c).get(0).value)
            .sum();
    return (double) matched / labelled();
  }

  public LabelCounts table() {
    return table;
  }

  private double entropy(Map<Long, Long> sizes) {
    double rows = (double) labelled();
    return sum(sizes, size -> size / rows * StrictMath.log(rows / size));
  }

  private static double pairs(double size) {
    return size * (size - 1) / 2;
  }

  private static double sum(Map<Long, Long> sizes, DoubleUnaryOperator term) {
    return sizes.entrySet().stream()
        .mapToDouble(size -> size.getValue() * term.applyAsDouble(size.getKey().doubleValue()))
        .sum();
  }
}
