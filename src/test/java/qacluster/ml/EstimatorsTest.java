package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.ml.internal.ParamValues;

/** What every estimator must do as a Spark ML stage. */
class EstimatorsTest {
  private static final String EVERY = "qacluster.Frames#everyEstimator";
  private static final List<Vector> COUNTS = Frames.plantedCounts(60, 3, 40);

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(EVERY)
  void findsPlantedClustersInDenseAndSparseVectorsAlike(QaEstimator<?, ?> estimator) {
    Dataset<Row> rows = Frames.of(COUNTS);
    QaModel<?> model = estimator.fit(rows);
    QaSummary summary = model.summary();
    int[] clusters = Frames.clusters(model);
    assertThat(Examples.samePartition(clusters, Frames.planted(60, 3))).isTrue();
    assertThat(summary.clusterSizes()).containsExactly(20, 20, 20);

    assertThat(summary.trace())
        .extracting(QaSweep::sweep)
        .isEqualTo(IntStream.rangeClosed(1, summary.numIter()).boxed().toList());
    assertThat(summary.numIter()).isBetween(10, summary.plan().sweeps());
    assertThat(summary.plan().effort()).isEqualTo("normal");
    assertThat(Frames.clusters(model.transform(rows))).isEqualTo(clusters);
    assertThat(COUNTS.stream().mapToInt(model::predict).toArray()).isEqualTo(clusters);
    QaModel<?> sparse = estimator.fit(Frames.of(COUNTS.stream().map(Vector::toSparse).toList()));
    assertThat(Frames.clusters(sparse)).isEqualTo(clusters);
    assertThat(sparse.summary().energy()).isEqualTo(summary.energy());
  }

  @ParameterizedTest
  @MethodSource(EVERY)
  void transformsAlikeAfterRepartitioningAndAfterSaveAndLoad(QaEstimator<?, ?> estimator)
      throws IOException {
    Dataset<Row> rows = Frames.of(COUNTS);
    PipelineModel fitted = new Pipeline().setStages(new PipelineStage[] {estimator}).fit(rows);
    String path = folder.resolve("a model").toString();
    fitted.save(path);
    PipelineModel loaded = PipelineModel.load(path);
    assertThat(loaded.transform(rows.repartition(5)).collectAsList())
        .containsExactlyInAnyOrderElementsOf(fitted.transform(rows).collectAsList());
    QaModel<?> before = (QaModel<?>) fitted.stages()[0];
    QaModel<?> after = (QaModel<?>) loaded.stages()[0];
    assertThat(after.hasSummary()).isFalse();
    assertThat(ParamValues.of(after))
        .isEqualTo(ParamValues.of(before))
        .containsAllEntriesOf(before.summary().settings());
    assertThat(after.provenance()).isEqualTo(before.provenance()).containsEntry("rows", "60");
    assertThatThrownBy(() -> after.predict(Vectors.zeros(5)))
        .hasMessageContaining("size 5")
        .hasMessageContaining("size 18");
  }

  @ParameterizedTest
  @MethodSource(EVERY)
  void savesEveryParameterOffItsDefault(QaEstimator<?, ?> estimator) throws IOException {
    Map<String, String> choices =
        Map.of(
            "method",
            "sa",
            "schedule",
            "paper",
            "coupling",
            "overlap",
            "covariance",
            "diagonal",
            "effort",
            "quick",
            "distanceMeasure",
            "cosine",
            "docPrior",
            "asymmetric");
    for (Param<?> param : estimator.params()) {
      Object value = choices.getOrDefault(param.name(), param.name() + "2");
      value =
          param instanceof IntParam ? (Object) 7 : param instanceof LongParam ? (Object) 8L : value;
      value =
          param instanceof DoubleParam
              ? 1.5
              : param instanceof StringArrayParam ? new String[] {"é", "b"} : value;
      value =
          param instanceof DoubleArrayParam
              ? new double[] {0.5, 2}
              : param instanceof BooleanParam ? (Object) true : value;
      estimator.set(
          estimator.getParam(param.name()), param.name().equals("outliers") ? 0.1 : value);
    }
    estimator.save(folder.resolve("estimator").toString());
    Params loaded = new DefaultParamsReader<Params>().load(folder.resolve("estimator").toString());
    assertThat(ParamValues.of(loaded))
        .hasSize(estimator.params().length)
        .usingRecursiveComparison()
        .isEqualTo(ParamValues.of(estimator));
  }

  @ParameterizedTest
  @MethodSource(EVERY)
  void aGridAndAnEvaluatorPreferThePlantedK(QaEstimator<?, ?> estimator) {
    Dataset<Row> rows = Frames.of(COUNTS);
    List<Double> silhouettes = new ArrayList<>();
    for (ParamMap point : new ParamGridBuilder().addGrid(estimator.k(), new int[] {2, 3}).build()) {
      QaModel<?> model = estimator.fit(rows, point);
      silhouettes.add(new ClusteringEvaluator().evaluate(model.transform(rows)));
    }
    assertThat(silhouettes.get(1)).isGreaterThan(silhouettes.get(0));
  }

  @ParameterizedTest
  @MethodSource(EVERY)
  void aWarmStartKeepsItsNumbersAndFillsItsGaps(QaEstimator<?, ?> estimator) {
    Dataset<Row> rows =
        Frames.of(COUNTS).selectExpr("*", "if(id < 6, null, (id + 1) % 3) as yesterday");
    assertThat(Frames.clusters(estimator.setInitialCol("yesterday").fit(rows)))
        .isEqualTo(IntStream.range(0, 60).map(i -> (i + 1) % 3).toArray());
  }

  @ParameterizedTest
  @MethodSource(EVERY)
  void refusesDataThatItCannotCluster(QaEstimator<?, ?> estimator) {
    List<Vector> ragged = new ArrayList<>(COUNTS);
    ragged.set(40, Vectors.dense(1, 2));
    assertThatThrownBy(() -> estimator.fit(Frames.of(ragged)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Row 4", "size 2", "size 18");
    List<Vector> holed = new ArrayList<>(COUNTS);
    holed.set(33, Vectors.sparse(18, new int[] {4}, new double[] {Double.NaN}));
    assertThatThrownBy(() -> estimator.fit(Frames.of(holed)))
        .hasMessageContainingAll("Row 33", "NaN");
    assertThatThrownBy(() -> estimator.fit(Frames.of(List.of()))).hasMessageContaining("no data");
    assertThatThrownBy(() -> estimator.fit(Frames.of(List.of(Vectors.dense(1, 1)))))
        .hasMessageContaining("`k` is 3");
    assertThatThrownBy(() -> estimator.fit(Frames.of(COUNTS).drop("features")))
        .hasMessageContaining("featuresCol");
    assertThatThrownBy(() -> estimator.setK(100_001)).isInstanceOf(IllegalArgumentException.class);
    if (!(estimator instanceof QaKMeans)) {
      assertThatThrownBy(() -> estimator.setK(2001))
          .hasMessageContaining("Only k-means on dense points");
    }
    assertThatThrownBy(() -> estimator.setMoves("shuffle").fit(Frames.of(COUNTS)))
        .hasMessageContaining("'shuffle'");
  }

  /** Each replica halves the corners of a rectangle, the cheap way or the dear one. */
  @Test
  void replicaEnergiesAreThoseOfTheReplicasOwnLabels() {
    Dataset<Row> corners =
        Frames.of(
            Frames.dense(
                Examples.blobs(new double[][] {{0, 0}, {0, 1}, {1.001, 0}, {1.001, 1}}, 80, 0, 1)));
    QaSummary summary = new QaKMeans().setMethod("sa").setMaxIter(30).fit(corners).summary();
    double[] replicas = summary.replicaEnergies();
    long cheap = Arrays.stream(replicas).filter(energy -> Math.abs(energy - 20) < 1e-9).count();
    long dear =
        Arrays.stream(replicas)
            .filter(energy -> Math.abs(energy - 20 * 1.001 * 1.001) < 1e-9)
            .count();
    assertThat(summary.energy()).isCloseTo(20, within(1e-9));
    assertThat(dear).isPositive().isEqualTo(replicas.length - cheap);
    // A replica that halves the other way agrees on half of the rows.
    assertThat(summary.predictions().selectExpr("avg(agreement)").first().getDouble(0))
        .isCloseTo((cheap + dear / 2.0) / replicas.length, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource(EVERY)
  void fittedValuesOutliveTheEstimatorsParameters(QaEstimator<?, ?> estimator) throws IOException {
    Dataset<Row> rows = Frames.of(COUNTS);
    QaModel<?> model = estimator.fit(rows);
    List<Row> before = model.transform(rows).collectAsList();
    model.set(model.k(), 2);
    if (model instanceof QaLdaModel lda) {
      lda.set(lda.docConcentrations(), new double[] {0.1}).set(lda.docConcentration(), 5.0);
    }
    String path = folder.resolve("tuned").toString();
    new PipelineModel("tuned", List.of(model.copy(ParamMap.empty()))).save(path);
    QaModel<?> loaded = (QaModel<?>) PipelineModel.load(path).stages()[0];
    assertThat(List.of(model, loaded))
        .allMatch(one -> one.getK() == 3 && one.transform(rows).collectAsList().equals(before));
  }

  @Test
  void predictionsRefuseRowsThatHaveMoved() {
    Dataset<Row> restless =
        Frames.of(COUNTS)
            .selectExpr("id", "array(reflect('java.lang.System', 'nanoTime') % 1000) as features");
    QaSummary summary = new QaKMeans().setMaxIter(2).setReplicas(1).fit(restless).summary();
    assertThatThrownBy(() -> summary.predictions().count())
        .hasMessageContaining("Persist or checkpoint");
  }

  @Test
  void agreementIsTheShareOfReplicasThatPutARowInItsCluster() {
    // The four corners of a square can be halved in two equally good ways.
    List<Vector> corners =
        Frames.dense(Examples.blobs(new double[][] {{0, 0}, {0, 1}, {1, 0}, {1, 1}}, 80, 0, 1));
    QaSummary torn =
        new QaKMeans().setMethod("sa").setMaxIter(30).fit(Frames.of(corners)).summary();
    assertThat(torn.predictions().selectExpr("avg(agreement)").first().getDouble(0))
        .isBetween(0.5, 0.95);
    QaSummary clear = new QaKMeans().setK(3).setMaxIter(60).fit(Frames.of(COUNTS)).summary();
    assertThat(clear.predictions().selectExpr("min(agreement)").first().getDouble(0)).isEqualTo(1);
  }
}
