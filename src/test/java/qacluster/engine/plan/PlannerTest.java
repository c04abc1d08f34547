package qacluster.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.util.SizeEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.ParsedRow;

class PlannerTest {
  private static final long GB = 1L << 30;
  private static final Resources SMALL_CLUSTER = new Resources(GB, 2 * GB, GB / 4, 8, 2, false);

  private static Planner lda(long tokens, long vocabulary, Resources resources) {
    DatasetStats stats =
        new DatasetStats(tokens / 200, (int) vocabulary, tokens, tokens, 4 * tokens, 0);
    return new Planner(
        stats, new MemoryFootprint(vocabulary * 100, 1, 10 * tokens, true), 100, resources);
  }

  @Test
  void dataThatFitsStaysWholeOnAnyNumberOfCores() {
    for (int cores : new int[] {1, 2, 1000}) {
      Plan plan = lda(2_000_000, 10_000, new Resources(GB, GB, GB, cores, 1, false)).plan(0, 0, 0);
      assertThat(List.of(plan.replicas(), plan.shards(), plan.exchangeEvery()))
          .containsExactly(16, 1, 5);
    }
  }

  @Test
  void moreDataTakesMoreShardsAndNoMoreDriver() {
    Plan large = lda(100_000_000, 50_000, SMALL_CLUSTER).plan(0, 0, 0);
    Plan huge = lda(10_000_000_000L, 50_000, SMALL_CLUSTER).plan(0, 0, 0);
    assertThat(large.replicas()).isEqualTo(4);
    assertThat(large.shards()).isGreaterThan(1).isLessThan(huge.shards() / 50);
    assertThat(huge.executorBytes()).isLessThan(SMALL_CLUSTER.executorBytes());
    assertThat(huge.driverBytes()).isEqualTo(large.driverBytes());
  }

  /** As objects, short rows take several times the room of their numbers. */
  @ParameterizedTest
  @ValueSource(ints = {2, 20, 200})
  void aShardOfPointsFitsWhileItIsBeingPacked(int dimensions) {
    long rows = 200_000_000 / dimensions;
    DatasetStats stats =
        new DatasetStats(
            rows, dimensions, rows, rows * dimensions, rows * (12 + 8 * dimensions), 0);
    Plan plan =
        new Planner(stats, new MemoryFootprint(0, 1000, 0, true), 20, SMALL_CLUSTER).plan(0, 0, 0);
    long asObjects = SizeEstimator.estimate(ParsedRow.point(new double[dimensions])) * rows;
    assertThat(SMALL_CLUSTER.slots() * (asObjects + stats.bytes()) / plan.shards())
        .isLessThan(plan.executorBytes());
    assertThat(SMALL_CLUSTER.slots() * stats.bytes() / plan.shards())
        .isLessThan(SMALL_CLUSTER.executorBytes() / 10);
  }

  @Test
  void aJobThatCannotFitNamesASettingThatMakesItFit() {
    assertThatThrownBy(() -> lda(100_000_000, 50_000, SMALL_CLUSTER).plan(4, 1, 0))
        .hasMessageContainingAll("--driver-memory", "raise shards");
    assertThatThrownBy(
            () ->
                lda(100_000_000, 50_000, new Resources(8 * GB, 8 * GB, GB / 100, 8, 2, false))
                    .plan(0, 0, 0))
        .hasMessageContaining("maxResultSize");
    assertThatThrownBy(
            () ->
                lda(100_000_000, 500_000, new Resources(16 * GB, GB, 4 * GB, 8, 2, false))
                    .plan(0, 0, 0))
        .satisfies(
            refusal -> {
              long advised =
                  Long.parseLong(
                          refusal.getMessage().replaceAll(".*--executor-memory to (\\d+)m.*", "$1"))
                      << 20;
              assertThat(
                      lda(
                              100_000_000,
                              500_000,
                              new Resources(16 * GB, advised, 4 * GB, 8, 2, false))
                          .plan(0, 0, 0)
                          .shards())
                  .isBetween(2, 200);
            });
  }
}
