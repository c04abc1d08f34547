package qacluster.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaLda;
import qacluster.ml.QaModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import scala.collection.JavaConverters;

/** The same seed gives the same labels, whatever else happens in the cluster. */
class RepeatabilityTest {
  /** Too many clusters for the data, so that the result depends on every draw. */
  private static final int K = 7;

  private static final List<Vector> COUNTS = Frames.plantedCounts(90, 3, 20);

  private static List<List<Object>> everyFit(SparkSession spark, int partitions) {
    Dataset<Row> rows = Frames.of(spark, COUNTS, partitions);
    return Stream.concat(
            Frames.everyEstimator(),
            // One core takes four of these shards in a task, and two cores take two.
            Frames.shardable().map(one -> one.setShards(13).setReplicas(3).setMaxIter(14)))
        .map(estimator -> outcome(estimator.setK(K).fit(rows)))
        .toList();
  }

  static List<Object> outcome(QaModel<?> model) {
    QaSummary summary = model.summary();
    return List.of(
        Arrays.toString(Frames.clusters(model)),
        Arrays.toString(summary.replicaEnergies()),
        summary.trace().stream().map(QaSweep::meanEnergy).toList());
  }

  @Test
  void coresPartitionsAndKryoChangeNothing() {
    List<List<Object>> expected = everyFit(LocalSpark.session(), 2);
    Map<String, String> kryo =
        Map.of("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    assertThat(LocalSpark.<List<List<Object>>>with("local[1]", kryo, spark -> everyFit(spark, 7)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void retriedTasksChangeNothing(int shards) {
    QaLda lda = new QaLda().setK(K).setReplicas(3).setMaxIter(12).setShards(shards);
    List<Object> expected = outcome(lda.fit(Frames.of(COUNTS)));
    FailingOnce.FAILURES.set(0);
    Map<String, String> failing = Map.of("spark.plugins", FailingOnce.class.getName());
    assertThat(
            LocalSpark.<List<Object>>with(
                "local[2,3]", failing, spark -> outcome(lda.fit(Frames.of(spark, COUNTS, 2)))))
        .isEqualTo(expected);
    assertThat(FailingOnce.FAILURES).hasPositiveValue();
  }

  @Test
  void twoFitsAtOnceDoNotDisturbEachOtherAndLeaveNothingBehind() throws InterruptedException {
    LocalSpark.stop();
    Dataset<Row> rows = Frames.of(COUNTS);
    Supplier<List<Object>> first =
        () ->
            outcome(
                new QaLda().setK(K).setMaxIter(30).setExchangeEvery(1).setReplicas(3).fit(rows));
    Supplier<List<Object>> second =
        () ->
            outcome(
                new QaKMeans().setK(K).setMaxIter(30).setExchangeEvery(1).setReplicas(3).fit(rows));
    CompletableFuture<List<Object>> meanwhile = CompletableFuture.supplyAsync(first);
    assertThat(List.of(second.get(), meanwhile.join()))
        .isEqualTo(List.of(second.get(), first.get()));
    assertThat(LocalSpark.session().sparkContext().getPersistentRDDs().isEmpty()).isTrue();
    // Broadcasts are removed in the background. Those of bytes are Spark's own tasks.
    for (int wait = 0; wait < 300 && !broadcastValues().isEmpty(); wait++) {
      Thread.sleep(100);
    }
    assertThat(broadcastValues()).isEmpty();
    JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext()).broadcast("a leak");
    assertThat(broadcastValues()).containsExactly("a leak");
  }

  private static List<Object> broadcastValues() {
    List<Object> values = new ArrayList<>();
    var blocks = SparkEnv.get().blockManager();
    for (BlockId id :
        JavaConverters.seqAsJavaList(
            blocks.getMatchingBlockIds(block -> block.name().matches("broadcast_\\d+")))) {
      blocks
          .getLocalValues(id)
          .foreach(result -> values.addAll(JavaConverters.seqAsJavaList(result.data().toList())));
    }
    return values.stream().filter(value -> !(value instanceof byte[])).toList();
  }
}
