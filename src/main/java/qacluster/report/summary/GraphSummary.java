package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.table.OrderedReduction;
import scala.Tuple2;

/** Where the edge weight of clusters of vertices goes. */
public record GraphSummary(ClusterRanking ranking, ClusterSummaries clusters)
    implements DataSummary {
  public static final int LINKS_PER_VERTEX = 6;

  /**
   * One Spark job over the vertices, and the undirected edges, with {@code src}, {@code dst} and
   * {@code weight}.
   */
  public static GraphSummary of(Members members, ClusterRanking ranking, Dataset<Row> edges) {
    JavaPairRDD<String, Member> vertices =
        members.rows().mapToPair(row -> new Tuple2<>(row.row().get(0).toString(), row.member(0)));
    JavaPairRDD<String, Tuple2<Member, Double>> neighbours =
        edges
            .select(
                col("src").cast("string"), col("dst").cast("string"), col("weight").cast("double"))
            .javaRDD()
            .flatMapToPair(
                edge ->
                    List.of(
                            new Tuple2<>(
                                edge.getString(0),
                                new Tuple2<>(edge.getString(1), edge.getDouble(2))),
                            new Tuple2<>(
                                edge.getString(1),
                                new Tuple2<>(edge.getString(0), edge.getDouble(2))))
                        .iterator())
            .join(vertices)
            .values()
            .mapToPair(end -> new Tuple2<>(end._1()._1(), new Tuple2<>(end._2(), end._1()._2())));
    return new GraphSummary(
        ranking,
        OrderedReduction.of(
            vertices.cogroup(neighbours).values(),
            Members.JOB,
            OrderedReduction.filling(
                () -> new ClusterSummaries(ranking, ranking.restSlot() + 1),
                (partial, found) ->
                    found._1().forEach(vertex -> add(partial, ranking, vertex, found._2()))),
            ClusterSummaries::merge));
  }

  /** The edge weight between each two slots. */
  public double[][] weights() {
    return clusters.sums;
  }

  /** Whether the sample holds every vertex, and so has {@link #links}. */
  public boolean isWhollySampled() {
    return isWhollySampled(ranking);
  }

  private static boolean isWhollySampled(ClusterRanking ranking) {
    return ranking.rows() <= ClusterSummaries.SAMPLE_SIZE;
  }

  /** For each sampled vertex, the positions in the sample of its heaviest neighbours. */
  public int[][] links() {
    List<Member> sample = clusters.sampledMembers();
    Map<Double, Integer> places = new HashMap<>();
    IntStream.range(0, sample.size()).forEach(i -> places.put(sample.get(i).samplingKey, i));
    return clusters.sampledDetails().stream()
        .map(keys -> Arrays.stream(keys).mapToInt(key -> places.getOrDefault(key, 0)).toArray())
        .toArray(int[][]::new);
  }

  private static void add(
      ClusterSummaries clusters,
      ClusterRanking ranking,
      Member vertex,
      Iterable<Tuple2<Member, Double>> edges) {
    int slot = ranking.slot(vertex.cluster);
    TopK<Double> heaviest = new TopK<>(LINKS_PER_VERTEX);
    double inside = 0;
    for (Tuple2<Member, Double> edge : edges) {
      Member other = edge._1();
      clusters.sums[slot][ranking.slot(other.cluster)] += edge._2();
      inside += other.cluster == vertex.cluster ? edge._2() : 0;
      if (isWhollySampled(ranking)) {
        // Equal weights are settled at random, since ids would favour one end of the graph.
        heaviest.offer(
            edge._2(),
            String.valueOf((vertex.samplingKey + other.samplingKey) % 1),
            () -> other.samplingKey);
      }
    }
    clusters.candidates(slot).offer(vertex, inside, "", vertex.id.hashCode(), 1);
    clusters.count(
        slot, vertex, () -> heaviest.values().stream().mapToDouble(key -> key).toArray());
  }
}
