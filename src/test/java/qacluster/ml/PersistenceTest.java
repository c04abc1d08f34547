package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.ml.feature.QaProjectionModel;

class PersistenceTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(60, 3, 40);

  @TempDir Path folder;

  /**
   * Each fixture was fitted on {@link #COUNTS}, from a start that gave its clusters these numbers.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "QaGaussianMixture",
        "QaKMeans",
        "QaLda",
        "QaMultinomialMixture",
        "QaSpectralClustering"
      })
  void storedModelsOpen(String name) {
    LocalSpark.session();
    for (String format : List.of("v1", "v2", "v3")) {
      PipelineModel pipeline =
          PipelineModel.load("src/test/resources/models-" + format + "/" + name);
      QaModel<?> model = (QaModel<?>) pipeline.stages()[0];
      assertThat(COUNTS.stream().mapToInt(model::predict).toArray())
          .as(format)
          .isEqualTo(Frames.planted(60, 3));
      assertThat(model.provenance()).containsEntry("rows", "60");
    }
  }

  /** It was fitted on {@link #COUNTS} with 5% of outliers. */
  @ParameterizedTest
  @ValueSource(strings = {"v2", "v3"})
  void aStoredModelKeepsItsLimitForOutliers(String format) {
    LocalSpark.session();
    QaKMeansModel model = QaKMeansModel.load("src/test/resources/models-" + format + "/outliers");
    assertThat(COUNTS).filteredOn(counts -> model.predict(counts) == -1).hasSize(3);
  }

  @Test
  void aStoredProjectionOpens() {
    Dataset<Row> wide =
        Frames.of(List.of(Vectors.sparse(5000, new int[] {7, 8, 4999}, new double[] {10, 1, 5})));
    Vector projected =
        QaProjectionModel.read()
            .load("src/test/resources/stages-v2/projection")
            .transform(wide)
            .first()
            .getAs("pca");
    assertThat(projected.toArray()).containsExactly(0.6 * 10 + 0.8 * 5);
  }

  @Test
  void aLargeModelPassesSmallMessageLimitsAndPredictsAfterSparkHasStopped() {
    Map<String, String> tight =
        Map.of(
            "spark.serializer",
            "org.apache.spark.serializer.KryoSerializer",
            "spark.kryoserializer.buffer.max",
            "1m",
            "spark.rpc.message.maxSize",
            "1");
    List<Vector> documents =
        IntStream.range(0, 60)
            .mapToObj(d -> Vectors.sparse(50_000, new int[] {d, 49_000 + d}, new double[] {3, 2}))
            .toList();
    String[] words = IntStream.range(0, 50_000).mapToObj(w -> "w" + w).toArray(String[]::new);
    String path = folder.resolve("lda").toString();
    List<QaLdaModel> models =
        LocalSpark.with(
            "local[2]",
            tight,
            spark -> {
              QaLdaModel model =
                  new QaLda()
                      .setK(50)
                      .setVocabulary(words)
                      .setReplicas(2)
                      .setMaxIter(3)
                      .fit(Frames.of(spark, documents, 2));
              save(model, path);
              return List.of(model, QaLdaModel.load(path));
            });
    assertThat(models.get(1).topicsMatrix().toArray())
        .isEqualTo(models.get(0).topicsMatrix().toArray());
    assertThat(models.get(1).topWords(2)).isEqualTo(models.get(0).topWords(2));
    assertThat(models.get(1).topicDistribution(documents.get(0)))
        .isEqualTo(models.get(0).topicDistribution(documents.get(0)));
  }

  @Test
  void aModelIsReplacedOnlyOnRequestAndLoadsOnlyAsWhatItIs() throws IOException {
    String path = folder.resolve("model").toString();
    QaKMeans kmeans = new QaKMeans().setReplicas(1).setMaxIter(5);
    save(kmeans.fit(Frames.of(COUNTS)), path);
    QaKMeansModel other = kmeans.setK(4).fit(Frames.of(COUNTS));
    assertThatThrownBy(() -> other.save(path)).hasMessageContaining("already exists");
    other.write().overwrite().save(path);
    assertThat(QaKMeansModel.load(path).clusterCenters()).isEqualTo(other.clusterCenters());
    assertThat(
            LocalSpark.session()
                .read()
                .parquet(path + "/data")
                .select("formatVersion")
                .first()
                .getInt(0))
        .isEqualTo(3);
    assertThatThrownBy(() -> QaLdaModel.load(path)).hasMessageContaining("QaKMeansModel");
  }

  private static void save(QaModel<?> model, String path) {
    try {
      model.save(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void theStoredStagesOfTheJobsOwnChoicesOpen() {
    Dataset<Row> points =
        Frames.of(
            List.of(
                Vectors.dense(0, Double.NaN),
                Vectors.dense(Double.NaN, 10),
                Vectors.dense(20, 20),
                Vectors.dense(500, 0)));
    assertThat(
            Frames.clusters(
                PipelineModel.load("src/test/resources/stages-v3/gaps-and-strays")
                    .transform(points)))
        .containsExactly(1, 2, 0, -1);

    Row text =
        PipelineModel.load("src/test/resources/stages-v3/languages")
            .transform(LocalSpark.session().sql("select 'They die for the violin 🎻' as text"))
            .first();
    assertThat(text.getList(text.fieldIndex("contentWords")))
        .containsExactly("die", "violin", "🎻");
    assertThat(text.<Integer>getAs("prediction")).isZero();
  }
}
