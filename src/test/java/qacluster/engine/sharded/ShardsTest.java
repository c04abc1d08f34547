package qacluster.engine.sharded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.anneal.sweep.PassCounts;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.RowSource;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaLda;
import qacluster.ml.QaModel;
import qacluster.model.Corpus;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.Statistics;
import scala.Tuple2;

class ShardsTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(61, 3, 40);

  @ParameterizedTest
  @MethodSource("qacluster.Frames#shardable")
  void shardsFindThePlantedClustersAtTheEnergyOfWholeReplicas(QaEstimator<?, ?> estimator) {
    if (estimator instanceof QaLda lda) {
      lda.setDocConcentration(0.1).setTopicConcentration(0.1);
    }
    Dataset<Row> rows = Frames.of(LocalSpark.session(), COUNTS, 40);
    double whole = estimator.fit(rows).summary().energy();
    QaModel<?> sharded = estimator.setShards(4).fit(rows);
    assertThat(Examples.samePartition(Frames.clusters(sharded), Frames.planted(61, 3))).isTrue();
    assertThat(sharded.summary().energy())
        .isCloseTo(whole, withinPercentage(estimator instanceof QaLda ? 0.3 : 1e-9));
  }

  @Test
  void packedStatisticsAddUp() {
    SplittableRandom random = new SplittableRandom(1);
    int[][] parts = new int[3][5000];
    Stream.of(parts)
        .forEach(
            part ->
                Arrays.setAll(
                    part,
                    cell -> random.nextInt(3) == 0 ? random.nextInt(1 << random.nextInt(29)) : 0));
    CompressedStatistics total =
        CompressedStatistics.merge(
            Stream.of(parts)
                .map(
                    part ->
                        new CompressedStatistics(
                            new Statistics(part, new double[] {1.5}),
                            new PassCounts(5, 4, 3),
                            "vector"))
                .iterator(),
            Examples.lda(2, 2));
    assertThat(total.unpack().counts())
        .isEqualTo(
            IntStream.range(0, 5000).map(c -> parts[0][c] + parts[1][c] + parts[2][c]).toArray());
    assertThat(total.unpack().sums()).containsExactly(4.5);
    assertThat(List.of(total.lastPass.items, total.lastPass.visited, total.lastPass.moved))
        .containsExactly(15L, 12L, 9L);
  }

  @ParameterizedTest
  @ValueSource(ints = {StatisticsMerge.FAN_IN, 2 * StatisticsMerge.FAN_IN + 1})
  void anyNumberOfShardsIsMergedWhole(int shards) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    JavaPairRDD<Long, CompressedStatistics> parts =
        Jobs.numbers(context, shards)
            .flatMapToPair(
                shard ->
                    IntStream.range(0, 3)
                        .mapToObj(
                            total ->
                                new Tuple2<>(
                                    StatisticsMerge.key(total, shard),
                                    new CompressedStatistics(
                                        new Statistics(new int[] {total, shard}, new double[0]),
                                        PassCounts.NONE,
                                        "vector")))
                        .iterator());
    Broadcast<Objective<Corpus>> model = context.broadcast(Examples.lda(2, 1));
    assertThat(StatisticsMerge.of(parts, 3, model, "Merge"))
        .extracting(total -> total.unpack().counts())
        .containsExactlyElementsOf(
            IntStream.range(0, 3)
                .mapToObj(total -> new int[] {total * shards, shards * (shards - 1) / 2})
                .toList());
    model.destroy();
  }

  @Test
  void dataTooLargeForOneResultIsGatheredInOrder() {
    JavaRDD<Integer> numbers =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext())
            .parallelize(IntStream.range(0, 1001).boxed().toList(), 3);
    Points points =
        new RowSource<>(
                numbers,
                row -> ParsedRow.point(DoubleStream.generate(() -> row).limit(5000).toArray()),
                DataLayout.points(),
                2)
            .gather()
            .data();
    assertThat(IntStream.range(0, 1001)).allMatch(row -> points.get(row, 4999) == row);
  }
}
