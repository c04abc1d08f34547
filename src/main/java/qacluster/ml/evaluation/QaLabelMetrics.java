package qacluster.ml.evaluation;

import java.util.LinkedHashMap;
import java.util.Map;
import qacluster.report.summary.LabelScores;

/** How well clusters match known labels, from {@link QaLabelEvaluator#getMetrics}. */
public final class QaLabelMetrics {
  final LabelScores counts;

  QaLabelMetrics(LabelScores counts) {
    this.counts = counts;
  }

  /** Mutual information divided by the arithmetic mean of the two entropies, from 0 to 1. */
  public double nmi() {
    return counts.nmi();
  }

  /** The adjusted Rand index of Hubert and Arabie: 0 by chance, 1 for equal partitions. */
  public double ari() {
    return counts.ari();
  }

  /** The fraction of rows that carry the commonest label of their cluster. It rises with k. */
  public double purity() {
    return counts.purity();
  }

  /**
   * The three scores by name, then the number of {@code labelled} rows and of distinct {@code
   * labels}.
   */
  public Map<String, Number> asMap() {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("nmi", nmi());
    figures.put("ari", ari());
    figures.put("purity", purity());
    figures.put("labelled", counts.labelled());
    figures.put("labels", counts.labels());
    return figures;
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
