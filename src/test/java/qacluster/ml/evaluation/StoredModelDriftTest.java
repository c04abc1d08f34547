package qacluster.ml.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.Frames;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaColumns;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaTopicModel;
import qacluster.ml.feature.QaPipelineScorer;

/** The models that releases 1.0.0 and 1.1.0 saved hold all that the drift needs. */
class StoredModelDriftTest {
  static Stream<Arguments> storedModels() {
    return Stream.of(1, 2)
        .flatMap(
            format -> Frames.everyEstimator().map(estimator -> Arguments.of(format, estimator)));
  }

  private static PipelineModel pipeline(Transformer model) {
    QaColumns columns =
        QaColumns.of(18, List.of(), model instanceof QaTopicModel, List.of(), new double[0]);
    return new PipelineModel("pipeline", new Transformer[] {columns, model});
  }

  @ParameterizedTest
  @MethodSource("storedModels")
  void moreRowsOfTheSameSubjectsContinue(int format, QaEstimator<?, ?> estimator) {
    Dataset<Row> rows = Frames.of(Frames.plantedCounts(120, 3, 30).subList(60, 120));
    String folder =
        "src/test/resources/models-v%d/%s".formatted(format, estimator.getClass().getSimpleName());
    PipelineModel earlier = pipeline(PipelineModel.load(folder).stages()[0]);
    QaModel<?> model =
        estimator
            .setInitialCol("start")
            .fit(new QaPipelineScorer(earlier).setInitialCol("start").transform(rows));

    QaReport report = QaReport.of(model);
    assertThat(report.drift()).isEmpty();
    assertThat(report.setWarmStart(earlier, pipeline(model)).drift())
        .hasSize(3)
        .allMatch(one -> one.status() == QaClusterDrift.Status.CONTINUING && one.drift() < 0.2);
    assertThatThrownBy(() -> report.setWarmStart(pipeline(model), earlier))
        .hasMessageContaining("Give the earlier one first");
  }
}
