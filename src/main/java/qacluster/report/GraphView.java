package qacluster.report;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/** Describes clusters of vertices by where the weight of their edges goes. */
final class GraphView implements View {
  private static final int DRAWN_EDGES_PER_VERTEX = 6;
  private static final int LISTED_NEIGHBOURS = 3;

  private final Ranking ranking;

  /** Sums are the edge weight to each slot; sampled vertices keep the lots of their neighbours. */
  private final Census<double[]> census;

  GraphView(Dataset<Row> input, Content.Graph graph, Ranking ranking) {
    this.ranking = ranking;
    JavaPairRDD<String, Item> vertices =
        Item.rows(input).mapToPair(row -> new Tuple2<>(row.getString(0), new Item(row, 0)));
    JavaPairRDD<String, Tuple2<Item, Double>> neighbours =
        graph
            .edges()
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
    census =
        Tally.over(
            vertices.cogroup(neighbours).values(),
            new Census<double[]>(ranking, ranking.restSlot() + 1),
            (tally, found) ->
                found._1().forEach(vertex -> add(tally, ranking, vertex, found._2())));
  }

  private static void add(
      Census<double[]> census, Ranking ranking, Item vertex, Iterable<Tuple2<Item, Double>> edges) {
    int slot = ranking.slot(vertex.cluster);
    Shortlist<Double> heaviest = new Shortlist<>(DRAWN_EDGES_PER_VERTEX);
    double inside = 0;
    for (Tuple2<Item, Double> edge : edges) {
      Item other = edge._1();
      census.sums[slot][ranking.slot(other.cluster)] += edge._2();
      inside += other.cluster == vertex.cluster ? edge._2() : 0;
      if (ranking.rows() <= Census.SAMPLE) {
        // Equal weights are settled by lot, since ids would favour one end of the graph.
        heaviest.offer(edge._2(), String.valueOf((vertex.lot + other.lot) % 1), () -> other.lot);
      }
    }
    census.nominate(slot, vertex, inside, () -> "");
    census.count(slot, vertex, () -> heaviest.values().stream().mapToDouble(lot -> lot).toArray());
  }

  @Override
  public Census<?> census() {
    return census;
  }

  @Override
  public String itemNoun() {
    return "vertex";
  }

  @Override
  public String picture() {
    // A sample of a large graph has hardly any edges left, so its clusters are drawn instead.
    if (ranking.rows() > Census.SAMPLE) {
      return ClusterRing.figure(ranking, census.sums);
    }
    List<Item> items = census.sampledItems();
    Map<Double, Integer> places = new HashMap<>();
    IntStream.range(0, items.size()).forEach(i -> places.put(items.get(i).lot, i));
    int[][] links =
        census.sampledDetails().stream()
            .map(lots -> Arrays.stream(lots).mapToInt(lot -> places.getOrDefault(lot, 0)).toArray())
            .toArray(int[][]::new);
    return Scatter.map(items, ranking, new Layout(items, links, ranking))
        .linked(links)
        .figure(
            itemNoun(),
            "Its %s heaviest edges are drawn, and joined vertices lie together."
                .formatted(DRAWN_EDGES_PER_VERTEX),
            String::valueOf);
  }

  @Override
  public String headline(int cluster) {
    List<String> hubs =
        census.typical(ranking.slot(cluster)).stream().map(hub -> hub._1().id).toList();
    return hubs.isEmpty() ? "empty" : "around " + String.join(", ", hubs);
  }

  @Override
  public String profile(int cluster) {
    if (ranking.size(cluster) == 0) {
      return "";
    }
    double[] weights = census.sums[ranking.slot(cluster)];
    double total = Arrays.stream(weights).sum();
    StringBuilder rows = new StringBuilder(flow("inside", cluster, weights, total));
    Arrays.stream(ranking.shown())
        .filter(other -> other != cluster && weights[ranking.slot(other)] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> (float) -weights[ranking.slot(other)]))
        .limit(LISTED_NEIGHBOURS)
        .forEach(other -> rows.append(flow("to cluster " + other, other, weights, total)));
    return Markup.table("bars", rows);
  }

  @Override
  public String guide() {
    return "Each card shows how much of the cluster's edge weight stays inside it, and where most"
        + " of the rest goes. Typical vertices have the most weight inside.";
  }

  private String flow(String label, int to, double[] weights, double total) {
    double share = weights[ranking.slot(to)] / total;
    return Markup.bar(label, share, ranking.colour(to), Numbers.percent(share));
  }
}
