package qacluster.ml.evaluation;

import org.apache.spark.sql.Dataset;
import qacluster.ml.internal.Columns;
import qacluster.report.summary.Coherence;
import qacluster.report.summary.Members;
import qacluster.table.RowTable;

/** Topic coherence: whether a topic's top words turn up in the same documents. */
public final class QaCoherence {
  private QaCoherence() {}

  /**
   * For each topic, the normalized pointwise mutual information of its terms, averaged over their
   * pairs; one Spark job. A pair scores 1 if its words only occur together, 0 if they are
   * independent and -1 if they never meet. A topic with no pair scores 0.
   *
   * @param featuresCol the documents' word counts
   * @param topTerms each topic's positions in those vectors, such as {@code model.topTerms(10)}
   */
  public static double[] npmi(Dataset<?> documents, String featuresCol, int[][] topTerms) {
    Columns.features(documents.schema(), featuresCol);
    return Coherence.npmi(
        new Members(RowTable.of(documents), "", "", "", "", "", featuresCol, "", "", ""), topTerms);
  }
}
