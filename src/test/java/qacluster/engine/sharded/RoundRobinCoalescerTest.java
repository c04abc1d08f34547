package qacluster.engine.sharded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import qacluster.LocalSpark;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;

class RoundRobinCoalescerTest {
  @Test
  void partitionsKeepTheirOrderAndGoToTheExecutorsInTurn() {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    String[] executors = {"executor_a_1", "executor_a_2", "executor_b_3"};
    JavaRDD<Integer> spread = RoundRobinCoalescer.over(executors, Jobs.numbers(context, 5));
    assertThat(Stream.of(spread.rdd().partitions()))
        .extracting(partition -> spread.rdd().preferredLocations(partition).mkString())
        .containsExactly(executors[0], executors[1], executors[2], executors[0], executors[1]);
    assertThat(Jobs.perPartition(spread, "Read", (index, one) -> LazyIterators.only(one)))
        .containsExactly(0, 1, 2, 3, 4);
  }
}
