package qacluster.engine.sharded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.engine.data.Shard;
import qacluster.table.Jobs;

class PlacedShardsTest {
  /** A letter is an executor. The last column has the place of each shard. */
  @ParameterizedTest
  @CsvSource({
    "ab, ab, ababa",
    "ab, abc, abcab",
    "'', a, aaa",
    "ab, ac, acac",
    "ab, a, aaa",
    "ab, '', abab",
    "abcde, abcdef, abcdeab",
    "ab, Aab, ab"
  })
  void shardsMoveWithoutBeingPackedAgainWhenTheirExecutorLeavesOrManyMoreCouldHelp(
      String first, String later, String places) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    LongAccumulator packed = context.sc().longAccumulator();
    JavaRDD<Shard<String>> unplaced =
        Jobs.numbers(context, places.length())
            .map(
                number -> {
                  packed.add(1);
                  return Shard.ofItems(number.toString(), 1, null);
                });
    AtomicReference<String> cluster = new AtomicReference<>(first);
    try (PlacedShards<String> shards =
        new PlacedShards<>(unplaced, () -> executors(cluster.get()))) {
      String before = shards.reduce(data -> data, String::concat);
      cluster.set(later);
      shards.followExecutors();

      assertThat(
              Stream.of(shards.rdd().rdd().partitions())
                  .map(partition -> shards.rdd().rdd().preferredLocations(partition).mkString()))
          .isEqualTo(executors(places));
      String after = shards.reduce(data -> data, String::concat);
      assertThat(after).isEqualTo(before).isEqualTo("0123456".substring(0, places.length()));
      assertThat(packed.value()).isEqualTo(places.length());
    }
  }

  private static List<String> executors(String letters) {
    return letters.chars().mapToObj(letter -> "executor_host_" + (char) letter).toList();
  }
}
