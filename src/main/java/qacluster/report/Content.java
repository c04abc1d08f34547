package qacluster.report;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** What was clustered. */
public sealed interface Content {
  /**
   * Vectors of measurements.
   *
   * @param featuresCol the vectors in the user's units, before any scaling
   * @param names of the columns; empty if they have none
   */
  record Points(String featuresCol, List<String> names) implements Content {}

  /**
   * Vectors of word counts.
   *
   * @param sharesCol each document's topic shares, or null if a document has one cluster
   * @param vocabulary empty if the words are unknown
   * @param topTerms each topic's most probable words, best first
   * @param coherence of each topic, from {@link Coherence}
   */
  record Documents(
      String countsCol,
      @Nullable String sharesCol,
      List<String> vocabulary,
      int[][] topTerms,
      double[] coherence)
      implements Content {}

  /**
   * The vertices of an undirected graph whose edges have {@code src}, {@code dst}, {@code weight}.
   */
  record Graph(Dataset<Row> edges) implements Content {}
}
