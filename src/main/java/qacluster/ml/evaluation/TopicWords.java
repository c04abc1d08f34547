package qacluster.ml.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import qacluster.ml.QaTopicModel;
import qacluster.prepare.stats.TermRanking;
import qacluster.report.summary.ClusterTerms;

/**
 * The terms that the report lists for each topic. Unlike the model's lists, they are not padded.
 */
record TopicWords(int[][] top, int[][] distinctive) {
  static TopicWords of(QaTopicModel<?> model) {
    List<Vector> occurring =
        IntStream.range(0, model.getK()).mapToObj(model::occurringTerms).toList();
    return new TopicWords(
        TermRanking.byWeight(model.getK(), occurring::get, QaReport.TOP_WORDS),
        TermRanking.byDistinction(model.getK(), occurring::get, QaReport.TOP_WORDS));
  }

  static List<List<String>> spell(int[][] terms, List<String> vocabulary) {
    return Stream.of(terms).map(best -> ClusterTerms.words(best, vocabulary)).toList();
  }
}
