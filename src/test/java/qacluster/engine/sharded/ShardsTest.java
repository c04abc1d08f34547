package qacluster.engine.sharded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.sweep.PassCounts;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.ParsedRows;
import qacluster.engine.data.RowSource;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaLda;
import qacluster.ml.QaModel;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.model.Corpus;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.Statistics;
import qacluster.table.Jobs;
import qacluster.table.OrderedReduction;
import qacluster.table.PackedTable;
import qacluster.table.Packing;
import qacluster.table.RowStep;

class ShardsTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(61, 3, 40);

  @ParameterizedTest
  @MethodSource("qacluster.Frames#shardable")
  void shardsFindThePlantedClustersAtTheEnergyOfWholeReplicas(QaEstimator<?, ?> estimator) {
    if (estimator instanceof QaLda lda) {
      lda.setDocConcentration(0.1).setTopicConcentration(0.1);
    }
    Dataset<Row> rows = Frames.of(LocalSpark.session(), COUNTS, 7);
    double whole = estimator.fit(rows).summary().energy();
    QaModel<?> sharded = estimator.setShards(4).fit(rows);
    assertThat(Examples.samePartition(Frames.clusters(sharded), Frames.planted(61, 3))).isTrue();
    assertThat(sharded.summary().energy())
        .isCloseTo(whole, withinPercentage(estimator instanceof QaLda ? 0.3 : 1e-9));
  }

  @Test
  void compressedChangesAddUpToTheCounts() {
    SplittableRandom random = new SplittableRandom(1);
    int[][] counts = new int[2][5000];
    Stream.of(counts)
        .forEach(
            some ->
                Arrays.setAll(
                    some,
                    cell ->
                        random.nextInt(3) == 0 ? random.nextInt() >>> random.nextInt(1, 32) : 0));
    int[] total =
        new CompressedStatistics(new Statistics(counts[0], new double[0])).unpack().counts();
    assertThat(total).isEqualTo(counts[0]);
    new CompressedStatistics(new Statistics(counts[1], new double[0]), counts[0])
        .addCountsTo(total);
    assertThat(total).isEqualTo(counts[1]);
  }

  @ParameterizedTest
  @CsvSource({"4,4,4", "32,4,1", "65,4,3", "65,1,1"})
  void anyNumberOfShardsIsMergedWhole(int shards, int driverFanIn, int reaching) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    Objective<Corpus> model = Examples.lda(2, 1);
    List<List<ShardReport>> collected =
        OrderedReduction.parts(
            Jobs.numbers(context, shards),
            false,
            "Merge",
            (shard, unused) ->
                IntStream.range(0, 3)
                    .mapToObj(
                        total ->
                            new ShardReport(
                                new CompressedStatistics(
                                    new Statistics(new int[] {total, -shard}, new double[] {1.5})),
                                new PassCounts(5, 4, 3),
                                new ContingencyTable[] {ContingencyTable.ofCells(1, new int[] {2})},
                                "vector"))
                    .collect(Collectors.toCollection(ArrayList::new)),
            3,
            driverFanIn,
            some -> ShardReport.Total.of(some, model, true).toReport());
    for (int slot = 0; slot < 3; slot++) {
      assertThat(collected.get(slot)).hasSize(reaching);
      ShardReport.Total total = ShardReport.Total.of(collected.get(slot).iterator(), model, true);
      assertThat(total.statistics().counts())
          .containsExactly(slot * shards, -shards * (shards - 1) / 2);
      assertThat(total.statistics().sums()).containsExactly(1.5 * shards);
      assertThat(List.of(total.pass.moved(), total.tables[0].get(0, 0)))
          .containsExactly(3L * shards, 2L * shards);
    }
  }

  /** The names of the Spark jobs of a fit, each with its number of tasks. */
  private static List<String> jobsOf(QaEstimator<?, ?> estimator) throws TimeoutException {
    SparkContext context = LocalSpark.session().sparkContext();
    List<String> jobs = new CopyOnWriteArrayList<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            int tasks = 0;
            for (int stage = 0; stage < job.stageInfos().size(); stage++) {
              tasks += job.stageInfos().apply(stage).numTasks();
            }
            jobs.add(
                tasks + " tasks: " + job.properties().getProperty("spark.job.description", ""));
          }
        };
    context.listenerBus().waitUntilEmpty();
    context.addSparkListener(listener);
    estimator.fit(Frames.of(COUNTS));
    context.listenerBus().waitUntilEmpty();
    context.removeSparkListener(listener);
    return jobs;
  }

  @Test
  void aCoupledSweepIsOneJobOfAFewTasksForEachCore() throws TimeoutException {
    List<String> jobs = jobsOf(new QaLda().setK(5).setReplicas(4).setMaxIter(30).setShards(61));
    assertThat(jobs.stream().filter(job -> job.endsWith("anneal")))
        .hasSizeGreaterThan(5)
        .doesNotHaveDuplicates()
        .allMatch(job -> job.startsWith("8 tasks"));
  }

  @Test
  void shardsHonourTheSweepsBetweenExchanges() {
    QaLda lda = new QaLda().setK(7).setReplicas(3).setMaxIter(30).setShards(3).setMoves("none");
    List<QaSweep> fresh = lda.fit(Frames.of(COUNTS)).summary().trace();
    QaSummary batched = lda.setExchangeEvery(4).fit(Frames.of(COUNTS)).summary();
    List<QaSweep> annealing =
        batched.trace().stream().filter(sweep -> sweep.phase().equals("anneal")).toList();
    assertThat(batched.plan().exchangeEvery()).isEqualTo(4);
    assertThat(annealing.subList(0, 4).stream().map(QaSweep::meanPurity).distinct()).hasSize(1);
    assertThat(annealing.get(4).meanPurity()).isNotEqualTo(annealing.get(3).meanPurity());
    assertThat(
            fresh.stream()
                .filter(sweep -> sweep.phase().equals("anneal"))
                .limit(4)
                .map(QaSweep::meanPurity))
        .doesNotHaveDuplicates();
  }

  @Test
  void dataTooLargeForOneResultIsGatheredInOrder() {
    List<Row> rows =
        IntStream.range(0, 1001)
            .mapToObj(
                row ->
                    RowFactory.create(
                        Vectors.dense(DoubleStream.generate(() -> row).limit(5000).toArray())))
            .toList();
    Dataset<Row> frame =
        LocalSpark.session()
            .createDataFrame(rows, new StructType().add("features", SQLDataTypes.VectorType()));
    PackedTable table =
        Packing.of(frame.sparkSession(), frame.javaRDD(), "Pack", RowStep.keeping(frame.schema()));
    ParsedRows parsed =
        new ParsedRows(
            table, List.of("features"), row -> ParsedRow.point(row.<Vector>getAs(0).toArray()));
    DataLayout<Points> layout = new DataLayout.Dense(false);
    Points points = new RowSource<>(parsed, parsed.survey(layout), layout, 2).gather().data();
    assertThat(IntStream.range(0, 1001)).allMatch(row -> points.get(row, 4999) == row);
  }
}
