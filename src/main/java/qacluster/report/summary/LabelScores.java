package qacluster.report.summary;

import java.util.Optional;

/** How well clusters match known labels. Rows without a label or of weight 0 are left out. */
public final class LabelScores {
  private final LabelCounts table;
  private final PartSizes clusterSizes = new PartSizes();

  private LabelScores(LabelCounts table) {
    this.table = table;
    table.labelled.weights.values().forEach(clusterSizes::add);
  }

  /** Counts in a pass of its own. Empty if no row has a label. */
  public static Optional<LabelScores> of(Members members) {
    return of(members.gather(FewLabels::new, FewLabels::add).counts(members));
  }

  /** From the pass that made the summaries. */
  public static Optional<LabelScores> of(ClusterSummaries summaries, Members members) {
    return of(summaries.labels.counts(members));
  }

  private static Optional<LabelScores> of(LabelCounts counts) {
    return Optional.of(new LabelScores(counts)).filter(metrics -> metrics.labelled() > 0);
  }

  /** The number of rows that have a label. */
  public long labelled() {
    return table.labelled.rows;
  }

  /** The number of distinct labels. */
  public long labels() {
    return table.labelSizes.parts();
  }

  /** Mutual information divided by the arithmetic mean of the two entropies. */
  public double nmi() {
    double both = table.labelSizes.entropy() + clusterSizes.entropy();
    return both <= 0 ? 1 : Math.max(0, 2 * (both - table.cellSizes.entropy()) / both);
  }

  /** The adjusted Rand index of Hubert and Arabie: 0 by chance, 1 for equal partitions. */
  public double ari() {
    double unit = Members.weightOfOneRow(table.cellSizes.total(), labelled());
    double rows = table.cellSizes.total() / unit;
    double together = table.cellSizes.pairs(unit);
    double sameLabel = table.labelSizes.pairs(unit);
    double sameCluster = clusterSizes.pairs(unit);
    if (together == sameLabel && together == sameCluster) {
      return 1;
    }
    double expected = sameLabel * sameCluster / (rows * (rows - 1) / 2);
    return (together - expected) / ((sameLabel + sameCluster) / 2 - expected);
  }

  /** The share of rows that carry the commonest label of their cluster. */
  public double purity() {
    PartSizes matched = new PartSizes();
    table.labelled.weights.keySet().forEach(c -> matched.add(table.commonestLabel(c).get(0).value));
    return matched.total() / table.cellSizes.total();
  }

  public LabelCounts table() {
    return table;
  }
}
