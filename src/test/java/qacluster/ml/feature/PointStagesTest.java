package qacluster.ml.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaTokenizer;

class PointStagesTest {
  @TempDir Path folder;

  /** Saving a stage needs a running session. */
  @BeforeEach
  void startSpark() {
    LocalSpark.session();
  }

  private static Dataset<Row> assembled(String values, String... names) {
    Dataset<Row> table = LocalSpark.session().sql("select * from values " + values).toDF(names);
    return new VectorAssembler()
        .setInputCols(names)
        .setOutputCol("features")
        .setHandleInvalid("keep")
        .transform(table);
  }

  @Test
  void aSavedPipelineFindsItsColumnsByTheAssemblersNames() throws IOException {
    List<String> notices = new ArrayList<>();
    QaPointPreprocessor steps =
        new QaPointPreprocessor().setImpute(true).setStandardize(true).setPca(1);
    steps.save(folder + "/steps");
    QaKMeans kMeans =
        new QaKMeans().setReplicas(2).setMaxIter(20).setFeaturesCol(steps.getOutputCol());
    Dataset<Row> training = assembled("(0, 90), (1, null), (1, 91), (9, 10), (8, 11)", "x", "y");
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              QaPointPreprocessor.load(folder + "/steps").setNoticeListener(notices::add), kMeans
            })
        .fit(training)
        .save(folder + "/model");
    assertThat(notices).hasSize(2).startsWith("Imputed 1 missing value with the column's mean.");

    PipelineModel saved = PipelineModel.load(folder + "/model");
    List<Row> clusters = saved.transform(training).select("prediction").collectAsList();
    assertThat(clusters.get(0)).isNotEqualTo(clusters.get(3));
    QaPipelineScorer scorer = new QaPipelineScorer(saved);
    Dataset<Row> scored =
        scorer.transform(assembled("(10, 5, 9), (null, 5, 0)", "Y", "components", "x"));
    assertThat(scored.columns()).containsExactly("Y", "components", "x", "features", "prediction");
    assertThat(scored.select("prediction").collectAsList())
        .containsExactly(clusters.get(3), clusters.get(0));

    assertThatThrownBy(() -> scorer.transform(assembled("(1, 2)", "x", "z")))
        .isInstanceOf(UserError.class)
        .hasMessageEndingWith("features: y.");
    assertThatThrownBy(() -> scorer.transform(scored))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("'prediction' already exists");
    assertThatThrownBy(() -> scorer.setInputCol("x").transform(training))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("'x' holds int");
  }

  @Test
  void badInputIsRefused() {
    QaPointPreprocessor steps = new QaPointPreprocessor().setStandardize(true);
    Dataset<Row> ragged = Frames.of(List.of(Vectors.dense(1, 2), Vectors.dense(1, 2, 3)));
    assertThatThrownBy(() -> steps.fit(ragged))
        .rootCause()
        .isInstanceOf(UserError.class)
        .hasMessageContaining("size 2");
    assertThatThrownBy(() -> steps.fit(ragged.limit(0)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("no point");
    assertThatThrownBy(() -> steps.fit(ragged.drop("features")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("VectorAssembler");
    assertThatThrownBy(
            () ->
                new QaPipelineScorer(
                    new PipelineModel("bare", List.<Transformer>of(new QaTokenizer()))))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("does not name the features");
  }
}
