package qacluster.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.spark.util.SizeEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.anneal.search.Search.Outlook;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.plan.Planner.PlanRequest;

class PlannerTest {
  private static final long GB = 1L << 30;
  private static final Resources SMALL_CLUSTER = new Resources(GB, 2 * GB, GB / 4, 8, 2, false);

  private static Planner lda(long tokens, long vocabulary, Resources resources) {
    DatasetStats stats =
        new DatasetStats(tokens / 200, (int) vocabulary, tokens, tokens, 4 * tokens, 0);
    return new Planner(
        stats,
        new MemoryFootprint(vocabulary * 100, 1, 10 * tokens, true),
        new Workload(6e-8 * tokens, 100, 5_000_000),
        100,
        resources);
  }

  private static PlanRequest wishing(Effort effort) {
    return new PlanRequest(effort, 0, 200, false, 0, 0);
  }

  @Test
  void theSearchIsSizedByTheDataAndNotByTheCluster() {
    for (long tokens = 10_000; tokens <= 10_000_000_000L; tokens *= 10) {
      Resources large = new Resources(64 * GB, 64 * GB, 8 * GB, 1000, 4, false);
      Forecast normal = lda(tokens, 10_000, SMALL_CLUSTER).plan(wishing(Effort.NORMAL));
      Forecast elsewhere = lda(tokens, 10_000, large).plan(wishing(Effort.NORMAL));
      assertThat(normal.plan().replicas())
          .isGreaterThanOrEqualTo(4)
          .isEqualTo(elsewhere.plan().replicas());
      assertThat(normal.plan().sweeps()).isEqualTo(elsewhere.plan().sweeps());
      assertThat(normal.plan().sampleStep()).isEqualTo(elsewhere.plan().sampleStep());
      assertThat(tokens / 200 / normal.plan().sampleStep())
          .isBetween(Math.min(tokens / 200, 20_000), 60_000L);
      long size = tokens;
      assertThat(
              Stream.of(Effort.values())
                  .map(effort -> lda(size, 10_000, SMALL_CLUSTER).plan(wishing(effort)).seconds()))
          .isSorted();
    }
  }

  @Test
  void onlySweepsShorterThanAJobAreBatched() {
    Forecast tiny = lda(20_000, 1000, SMALL_CLUSTER).plan(wishing(Effort.NORMAL));
    Forecast million = lda(1_000_000, 10_000, SMALL_CLUSTER).plan(wishing(Effort.NORMAL));
    assertThat(tiny.plan().exchangeEvery()).isGreaterThan(1);
    assertThat(million.plan().exchangeEvery()).isEqualTo(1);
    assertThat(List.of(tiny.plan().batched(), million.plan().batched()))
        .containsExactly(true, false);
  }

  @Test
  void givenNumbersMeanFullSweepsOverAllRows() {
    Forecast plan =
        lda(100_000_000, 50_000, SMALL_CLUSTER)
            .plan(new PlanRequest(Effort.QUICK, 0, 33, true, 0, 3));
    assertThat(plan.plan())
        .extracting(
            Plan::effort, Plan::sweeps, Plan::finalists, Plan::sampleStep, Plan::finishingSweeps)
        .containsExactly(Effort.QUICK, 33, plan.plan().replicas(), 1, 0);
    assertThat(plan.plan().exchangeEvery()).isEqualTo(3);
  }

  @Test
  void theTimeLeftSurvivesSlowFirstSweepsOnASlowMachine() {
    Forecast plan = lda(2_000_000, 10_000, SMALL_CLUSTER).plan(wishing(Effort.NORMAL));
    int sweeps = plan.plan().sweeps();
    double pace = 3 * plan.ringSweep();
    TimeLeft timeLeft = new TimeLeft(plan);
    for (int sweep = 1; sweep < sweeps; sweep++) {
      double ratio =
          timeLeft.after(sweep <= 3 ? 20 * pace : pace, new Outlook(sweeps, sweeps - sweep, false))
              / (pace * (sweeps - sweep));
      assertThat(ratio).isBetween(sweep < sweeps / 10 ? 0.25 : 0.5, 2.0);
    }
  }

  @Test
  void dataThatFitsStaysWholeOnAnyNumberOfCores() {
    for (int cores : new int[] {1, 2, 1000}) {
      Forecast plan =
          lda(2_000_000, 10_000, new Resources(GB, GB, GB, cores, 1, false))
              .plan(wishing(Effort.THOROUGH));
      assertThat(List.of(plan.plan().replicas(), plan.plan().shards(), plan.plan().exchangeEvery()))
          .containsExactly(16, 1, 1);
    }
  }

  @Test
  void moreDataTakesMoreShardsAndNoMoreDriver() {
    Forecast large = lda(100_000_000, 50_000, SMALL_CLUSTER).plan(wishing(Effort.THOROUGH));
    Forecast huge = lda(10_000_000_000L, 50_000, SMALL_CLUSTER).plan(wishing(Effort.THOROUGH));
    assertThat(large.plan().replicas()).isEqualTo(4);
    assertThat(large.plan().shards()).isGreaterThan(1).isLessThan(huge.plan().shards() / 50);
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
    Forecast plan =
        new Planner(
                stats,
                new MemoryFootprint(0, 1000, 0, true),
                new Workload(1, 20, 200),
                20,
                SMALL_CLUSTER)
            .plan(wishing(Effort.THOROUGH));
    long asObjects = SizeEstimator.estimate(ParsedRow.point(new double[dimensions])) * rows;
    assertThat(SMALL_CLUSTER.slots() * (asObjects + stats.bytes()) / plan.plan().shards())
        .isLessThan(plan.executorBytes());
    assertThat(SMALL_CLUSTER.slots() * stats.bytes() / plan.plan().shards())
        .isLessThan(SMALL_CLUSTER.executorBytes() / 10);
  }

  @Test
  void aJobThatCannotFitNamesASettingThatMakesItFit() {
    assertThatThrownBy(
            () ->
                lda(100_000_000, 50_000, SMALL_CLUSTER)
                    .plan(new PlanRequest(Effort.THOROUGH, 4, 200, false, 1, 0)))
        .hasMessageContainingAll("--driver-memory", "raise `shards`");
    assertThatThrownBy(
            () ->
                lda(100_000_000, 50_000, new Resources(8 * GB, 8 * GB, GB / 100, 8, 2, false))
                    .plan(wishing(Effort.THOROUGH)))
        .hasMessageContaining("maxResultSize");
    assertThatThrownBy(
            () ->
                lda(100_000_000, 500_000, new Resources(16 * GB, GB, 4 * GB, 8, 2, false))
                    .plan(wishing(Effort.THOROUGH)))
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
                          .plan(wishing(Effort.THOROUGH))
                          .plan()
                          .shards())
                  .isBetween(2, 200);
            });
  }

  @Test
  void contingencyTablesCountAgainstTheLimitOnResults() {
    DatasetStats stats = new DatasetStats(100_000_000, 2, 100_000_000, 200_000_000, 3 * GB, 0);
    LongFunction<Forecast> limitedTo =
        limit ->
            new Planner(
                    stats,
                    new MemoryFootprint(0, 6000, 0, true),
                    new Workload(100, 20, 400_000),
                    2000,
                    new Resources(16 * GB, 16 * GB, limit, 64, 4, false))
                .plan(wishing(Effort.THOROUGH));
    assertThat(limitedTo.apply(GB).plan().shards()).isGreaterThan(8);
    // One table of 2,000 by 2,000 clusters for each of four replicas is 128 MB.
    assertThatThrownBy(() -> limitedTo.apply(GB / 10)).hasMessageContaining("maxResultSize");
  }

  @Test
  void coresThatMightBeGrantedMakeNoTinyShards() {
    Resources vast = new Resources(4 * GB, 8 * GB, GB, 40_000, 4, false);
    assertThat(lda(30_000_000, 10_000, vast).plan(wishing(Effort.THOROUGH)).plan().shards())
        .isBetween(2, 30);
  }

  @Test
  void theShardsOfASampleFollowFromThoseOfTheData() {
    PlanRequest wishes = new PlanRequest(Effort.NORMAL, 0, 200, false, 64, 0);
    Forecast small = lda(100_000_000, 10_000, SMALL_CLUSTER).plan(wishes);
    Forecast large =
        lda(100_000_000, 10_000, new Resources(64 * GB, 64 * GB, 8 * GB, 1000, 4, false))
            .plan(wishes);

    assertThat(small.plan().sampleShards()).isEqualTo(large.plan().sampleShards());
    assertThat(large.plan().sampleShards())
        .matches(
            shards -> shards == 1 || shards >= large.plan().replicas(),
            "a partition for each replica, or more");
  }

  @Test
  void manyClustersNeedNoSquareOfKAndAreRefusedWhereTheirCentresDoNotFit() {
    LongFunction<Forecast> inHeap =
        heap ->
            new Planner(
                    new DatasetStats(500_000, 384, 500_000, 192_000_000, 774_000_000, 0),
                    new MemoryFootprint(0, 100_000L * 386, 0, true),
                    new Workload(3, 20, 20_000_000, true, 30, 1),
                    100_000,
                    new Resources(heap, heap, 4 * GB, 2, 2, true))
                .plan(wishing(Effort.NORMAL));
    assertThat(inHeap.apply(12 * GB).plan().shards()).isBetween(2, 16);
    assertThatThrownBy(() -> inHeap.apply(2 * GB))
        .hasMessageMatching(".* \\d{1,2} shards. Raise --driver-memory to \\d{4,5}m.*");
  }

  @Test
  void aBillionRowsTakeAFewTasksForEachCoreAndTheSameShardsOnAnyCluster() {
    long rows = 1_000_000_000;
    IntFunction<Forecast> onCores =
        cores ->
            new Planner(
                    new DatasetStats(rows, 384, rows, 384 * rows, (12 + 4 * 384) * rows, 0),
                    new MemoryFootprint(0, 100 * 386, 0, true),
                    new Workload(4000, 20, 20_000),
                    100,
                    new Resources(8 * GB, 8 * GB, GB, cores, 4, false))
                .plan(wishing(Effort.NORMAL));

    assertThat(onCores.apply(40).plan()).isEqualTo(onCores.apply(1000).plan());
    assertThat(onCores.apply(40).sharesTasks()).isTrue();
    assertThat(onCores.apply(40).trafficBytes())
        .isLessThan(onCores.apply(1000).trafficBytes() / 10);
  }
}
