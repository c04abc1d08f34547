package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Frames;
import qacluster.HadoopSettings;
import qacluster.LocalSpark;
import qacluster.result.FaultyFileSystem;

/** What a program may expect of any MLlib stage. */
class SparkContractsTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(60, 3, 40);

  @TempDir Path folder;

  static Stream<QaEstimator<?, ?>> estimators() {
    return Frames.everyEstimator().map(estimator -> estimator.setReplicas(1).setMaxIter(5));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void columnsSayWhatTheyHoldAndSoLaterStagesWorkOnAStream(QaEstimator<?, ?> estimator)
      throws Exception {
    Dataset<Row> rows = Frames.of(COUNTS);
    QaModel<?> model = estimator.fit(rows);
    StructType schema = model.transform(rows).schema();
    List<String> added = Stream.of(schema.fieldNames()).skip(2).toList();

    assertThat(
            ((NominalAttribute) Attribute.fromStructField(schema.apply("prediction")))
                .getNumValues()
                .get())
        .isEqualTo(3);
    for (StructType promised :
        List.of(estimator.transformSchema(rows.schema()), model.summary().predictions().schema())) {
      added.forEach(
          name ->
              assertThat(promised.apply(name).metadata()).isEqualTo(schema.apply(name).metadata()));
    }

    VectorAssembler assembler =
        new VectorAssembler()
            .setInputCols(added.toArray(String[]::new))
            .setOutputCol("all")
            .setHandleInvalid("keep");
    rows.write().parquet(folder + "/rows");
    Dataset<Row> stream =
        rows.sparkSession().readStream().schema(rows.schema()).parquet(folder + "/rows");
    List<Row> streamed = new CopyOnWriteArrayList<>();
    VoidFunction2<Dataset<Row>, Long> sink =
        (batch, number) -> streamed.addAll(batch.collectAsList());
    assembler
        .transform(model.transform(stream))
        .writeStream()
        .option("checkpointLocation", folder + "/progress")
        .trigger(Trigger.AvailableNow())
        .foreachBatch(sink)
        .start()
        .awaitTermination();
    assertThat(streamed)
        .hasSize(COUNTS.size())
        .containsExactlyInAnyOrderElementsOf(
            assembler.transform(model.transform(rows)).collectAsList());
  }

  @Test
  void aPredictionThatMayBeMinusOneIsNotCalledNominal() {
    StructType schema = Frames.of(COUNTS).schema();
    assertThat(
            List.<QaEstimator<?, ?>>of(
                new QaKMeans().setOutliers(0.1), new QaSpectralClustering().setDropFragments(true)))
        .allMatch(
            estimator ->
                estimator
                    .transformSchema(schema)
                    .apply("prediction")
                    .metadata()
                    .equals(Metadata.empty()));
  }

  @Test
  void aNullArrayIsAnEmptyDocument() {
    Dataset<Row> rows =
        LocalSpark.session()
            .sql(
                "select id, if(id = 0, null, array(id % 2, 1 - id % 2)) as features from range(9)");
    QaModel<?> model = new QaMultinomialMixture().setReplicas(1).setMaxIter(5).fit(rows);
    assertThat(Frames.clusters(model.transform(rows))).hasSize(9);
  }

  /** No file system is cached, so every access needs the setting that names its class. */
  @Test
  void checkpointsUseTheHadoopSettingsOfTheSession() {
    SparkSession spark = sessionWithOwnScheme("uncached");
    spark.conf().set("fs.uncached.impl.disable.cache", true);
    new QaKMeans()
        .setReplicas(1)
        .setMaxIter(5)
        .setShards(2)
        .setCheckpointDir("uncached://" + folder)
        .setCheckpointSeconds(0)
        .fit(Frames.of(spark, COUNTS, 2));
    assertThat(folder).isDirectoryRecursivelyContaining("glob:**/manifest");
  }

  /** Spark 3.5 writes any stage's metadata with the file system that the session has opened. */
  @Test
  void savingAndLoadingUseThemToo() throws IOException {
    SparkSession spark = sessionWithOwnScheme("cached");
    QaKMeansModel model = new QaKMeans().setReplicas(1).setMaxIter(5).fit(Frames.of(COUNTS));
    String path = "cached://" + folder + "/model";
    model.write().session(spark).save(path);
    FileSystem.get(URI.create(path), HadoopSettings.of(spark)).close();
    assertThat(QaKMeansModel.read().session(spark).load(path).clusterCenters())
        .isEqualTo(model.clusterCenters());
  }

  private static SparkSession sessionWithOwnScheme(String scheme) {
    SparkSession spark = LocalSpark.session().newSession();
    spark.conf().set("fs." + scheme + ".impl", FaultyFileSystem.class.getName());
    return spark;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFitLeavesTheSessionAsItWasAndAllItsJobsInTheCallersGroup(int shards)
      throws TimeoutException {
    SparkSession spark = LocalSpark.session();
    SparkContext context = spark.sparkContext();
    Supplier<List<Object>> state =
        () ->
            List.of(
                spark.conf().getAll(),
                context.getConf().toDebugString(),
                context.hadoopConfiguration().getValByRegex(".*"),
                Map.copyOf(context.getLocalProperties()),
                context.getCheckpointDir(),
                context.getPersistentRDDs().size());
    List<String> groups = new CopyOnWriteArrayList<>();
    inGroup(
        job -> groups.add(String.valueOf(job.properties().getProperty("spark.jobGroup.id"))),
        () -> {
          List<Object> before = state.get();
          new QaGaussianMixture()
              .setReplicas(2)
              .setMaxIter(8)
              .setShards(shards)
              .setCheckpointDir(folder.toString())
              .fit(Frames.of(COUNTS));
          assertThat(state.get()).isEqualTo(before);
        });
    assertThat(groups).hasSizeGreaterThan(8).containsOnly("mine");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void cancellingTheGroupStopsAFit(int shards) {
    SparkContext context = LocalSpark.session().sparkContext();
    List<String> warnings = new ArrayList<>();
    QaLda lda =
        new QaLda()
            .setReplicas(2)
            .setMaxIter(100_000)
            .setExchangeEvery(1)
            .setShards(shards)
            .setListener(
                new QaListener() {
                  @Override
                  public void warned(String message) {
                    warnings.add(message);
                  }
                });
    assertThatThrownBy(
            () ->
                inGroup(
                    job -> {
                      if (job.properties()
                          .getProperty("spark.job.description")
                          .matches("Sweep \\d\\d.*")) {
                        context.cancelJobGroup("mine");
                      }
                    },
                    () -> lda.fit(Frames.of(COUNTS))))
        .hasMessageContaining("cancelled job group mine");
    assertThat(warnings).isEmpty();
  }

  private static void inGroup(Consumer<SparkListenerJobStart> onJob, Runnable body)
      throws TimeoutException {
    SparkContext context = LocalSpark.session().sparkContext();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            onJob.accept(job);
          }
        };
    context.listenerBus().waitUntilEmpty();
    context.addSparkListener(listener);
    context.setJobGroup("mine", "My own work", false);
    try {
      body.run();
    } finally {
      context.clearJobGroup();
      context.listenerBus().waitUntilEmpty();
      context.removeSparkListener(listener);
    }
  }
}
