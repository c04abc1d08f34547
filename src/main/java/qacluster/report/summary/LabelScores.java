package qacluster.report.summary;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How well clusters match known labels. Each row counts with its weight. There may be as many
 * labels as rows, so the table of labels against clusters is kept only as {@link PartSizes}.
 */
public final class LabelScores implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LISTED_LABELS = 24;

  private final PartSizes cellSizes = new PartSizes();
  private final PartSizes labelSizes = new PartSizes();

  /** All labelled rows. */
  private final LabelTallies.Tally labelled = new LabelTallies.Tally();

  private final TreeMap<Integer, TopK<Double>> commonestLabels = new TreeMap<>();
  private final TopK<Map<Integer, Double>> largestLabels = new TopK<>(LISTED_LABELS);

  /** Counts in a pass of its own. Empty if no row has a label. */
  public static Optional<LabelScores> of(Members members) {
    return members
        .gather(LabelTallies::new, LabelTallies::add, LabelTallies::merge)
        .scores(members);
  }

  /** From the pass that made the summaries. */
  public static Optional<LabelScores> of(ClusterSummaries summaries, Members members) {
    return summaries.labels.scores(members);
  }

  void addLabel(String label, LabelTallies.Tally cells) {
    double size = cells.weights.values().stream().mapToDouble(weight -> weight).sum();
    labelSizes.add(size);
    largestLabels.offer(size, label, () -> cells.weights);
    labelled.merge(cells);
    cells.weights.forEach(
        (cluster, weight) -> {
          cellSizes.add(weight);
          commonestLabels
              .computeIfAbsent(cluster, c -> new TopK<>(1))
              .offer(weight, label, () -> weight);
        });
  }

  LabelScores merge(LabelScores other) {
    cellSizes.merge(other.cellSizes);
    labelSizes.merge(other.labelSizes);
    labelled.merge(other.labelled);
    other.commonestLabels.forEach(
        (cluster, commonest) -> commonestLabels.merge(cluster, commonest, TopK::merge));
    largestLabels.merge(other.largestLabels);
    return this;
  }

  /** A cluster's commonest label, with its weight; null if it has no labels. */
  public TopK.@Nullable Entry<Double> commonestLabel(int cluster) {
    TopK<Double> commonest = commonestLabels.get(cluster);
    return commonest == null ? null : commonest.entries().get(0);
  }

  /** The commonest labels, each with its weight per cluster. */
  public List<TopK.Entry<Map<Integer, Double>>> largestLabels() {
    return largestLabels.entries();
  }

  public double labelledWeight(int cluster) {
    return labelled.weights.getOrDefault(cluster, 0.0);
  }

  /** The number of rows that have a label. */
  public long labelled() {
    return labelled.rows;
  }

  /** The number of distinct labels. */
  public long labels() {
    return labelSizes.parts();
  }

  /** Mutual information divided by the arithmetic mean of the two entropies. */
  public double nmi() {
    double both = labelSizes.entropy() + clusterSizes().entropy();
    return both <= 0 ? 1 : Math.max(0, 2 * (both - cellSizes.entropy()) / both);
  }

  /** The adjusted Rand index of Hubert and Arabie: 0 by chance, 1 for equal partitions. */
  public double ari() {
    double unit = Members.weightOfOneRow(cellSizes.total(), labelled());
    double rows = cellSizes.total() / unit;
    double together = cellSizes.pairs(unit);
    double sameLabel = labelSizes.pairs(unit);
    double sameCluster = clusterSizes().pairs(unit);
    if (together == sameLabel && together == sameCluster) {
      return 1;
    }
    double expected = sameLabel * sameCluster / (rows * (rows - 1) / 2);
    return (together - expected) / ((sameLabel + sameCluster) / 2 - expected);
  }

  /** The share of rows that carry the commonest label of their cluster. */
  public double purity() {
    PartSizes matched = new PartSizes();
    commonestLabels.values().forEach(commonest -> matched.add(commonest.entries().get(0).value()));
    return matched.total() / cellSizes.total();
  }

  private PartSizes clusterSizes() {
    PartSizes sizes = new PartSizes();
    labelled.weights.values().forEach(sizes::add);
    return sizes;
  }
}
