package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.WrittenTopics;

class TopicModelsTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(60, 3, 40);
  private static final String[] WORDS =
      IntStream.range(0, 18).mapToObj(w -> "block" + w / 6 + "word" + w).toArray(String[]::new);

  static Stream<QaTopicEstimator<?, ?>> estimators() {
    return Stream.<QaTopicEstimator<?, ?>>of(new QaLda(), new QaMultinomialMixture())
        .map(e -> e.setK(3).setReplicas(2).setMaxIter(40));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void wordListsAssignmentsAndTheMatrixShareTheirNumbers(QaTopicEstimator<?, ?> estimator) {
    QaTopicModel<?> model = estimator.setVocabulary(WORDS).fit(Frames.of(COUNTS));
    int[] clusters = Frames.clusters(model);
    List<Row> described = model.describeTopics(6).collectAsList();
    for (int block = 0; block < 3; block++) {
      int topic = clusters[block];
      assertThat(model.topWords(6).get(topic))
          .containsExactlyInAnyOrder(Arrays.copyOfRange(WORDS, 6 * block, 6 * block + 6));
      assertThat(described.get(topic).getList(3)).isEqualTo(model.topWords(6).get(topic));
      assertThat(described.get(topic).getList(2).get(0))
          .isEqualTo(model.topicsMatrix().apply(model.topTerms(1)[topic][0], topic));
    }
    // The generator's entropy per token is 2.08; a model without topics would score log 18 = 2.89.
    assertThat(model.logPerplexity(Frames.of(Frames.plantedCounts(90, 3, 40).subList(60, 90))))
        .isBetween(2.0, 2.3);
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void emptyAndNullDocumentsKeepTheirRows(QaTopicEstimator<?, ?> estimator) {
    List<Vector> counts = new ArrayList<>(COUNTS);
    counts.set(0, null);
    counts.set(30, Vectors.zeros(18));
    QaTopicModel<?> model = estimator.fit(Frames.of(counts));
    assertThat(Frames.clusters(model)).hasSize(60);
    // They get the prior, and in a mixture may themselves shift 2 of the 60 documents' weight.
    assertThat(model.transform(Frames.of(counts)).collectAsList().get(0).<Vector>getAs(3).toArray())
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(2.001 / 60));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.37, -1, Double.POSITIVE_INFINITY})
  void whatIsNoCountIsRefusedWithItsRow(double count) {
    List<Vector> counts = new ArrayList<>(COUNTS);
    counts.set(47, Vectors.sparse(18, new int[] {2}, new double[] {count}));
    assertThatThrownBy(() -> new QaLda().fit(Frames.of(counts)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Row 47", "" + count);
  }

  @Test
  void theStateCoversEveryTokenOfAHugeCountAndHasTheReportedEnergy() {
    Dataset<Row> rows = Frames.of(List.of(Vectors.dense(70_000, 1, 0), Vectors.dense(2, 5, 300)));
    QaLdaModel model =
        new QaLda()
            .setK(257)
            .setDocConcentration(0.4)
            .setTopicConcentration(0.3)
            .setReplicas(2)
            .setMaxIter(4)
            .fit(rows);
    WrittenTopics written = WrittenTopics.of(model, 2);
    assertThat(written.corpus().tokens()).isEqualTo(70_308);
    assertThat(
            new Examples.Problem<>("", Examples.lda(257, 3), written.corpus())
                .energy(written.topics()))
        .isCloseTo(model.summary().energy(), withinPercentage(1e-9));
  }

  @Test
  void priorsLearnedFromThreeTinyDocumentsStayPositiveAndFinite() {
    QaLdaModel model =
        new QaLda()
            .setK(2)
            .setReplicas(2)
            .fit(
                Frames.of(
                    List.of(
                        Vectors.dense(3, 0, 0), Vectors.dense(0, 3, 0), Vectors.dense(1, 1, 1))));
    assertThat(List.of(model.getDocConcentration(), model.getTopicConcentration()))
        .allMatch(prior -> prior > 0 && Double.isFinite(prior));
  }
}
