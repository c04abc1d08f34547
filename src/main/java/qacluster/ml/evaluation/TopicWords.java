package qacluster.ml.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.ml.QaTopicModel;
import qacluster.prepare.stats.TermRanking;
import qacluster.report.summary.ClusterTerms;

/**
 * The terms that the report lists for each topic. Unlike the model's lists, they are not padded.
 */
record TopicWords(List<String> vocabulary, int[][] top, int[][] distinctive) {
  /** The model's own vocabulary comes before the {@code given} one. */
  static TopicWords of(QaTopicModel<?> model, @Nullable List<String> given) {
    List<Vector> occurring =
        IntStream.range(0, model.getK()).mapToObj(model::occurringTerms).toList();
    return new TopicWords(
        model.vocabulary().isEmpty() && given != null ? given : model.vocabulary(),
        TermRanking.byWeight(model.getK(), occurring::get, QaReport.TOP_WORDS),
        TermRanking.byDistinction(model.getK(), occurring::get, QaReport.TOP_WORDS));
  }

  List<List<String>> topWords() {
    return spell(top);
  }

  List<List<String>> distinctiveWords() {
    return spell(distinctive);
  }

  private List<List<String>> spell(int[][] terms) {
    return Stream.of(terms).map(best -> ClusterTerms.words(best, vocabulary)).toList();
  }
}
