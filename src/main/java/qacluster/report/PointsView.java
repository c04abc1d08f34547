package qacluster.report;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.ml.internal.ColumnMoments;

/** Describes clusters of points by the columns in which they stand out. */
final class PointsView implements View {
  private static final int LISTED_COLUMNS = 6;
  private static final int HEADLINE_COLUMNS = 3;
  private static final double NOTABLE_DEVIATIONS = 0.3;
  private static final double FULL_BAR_DEVIATIONS = 2.5;

  private final Ranking ranking;
  private final List<String> names;
  private final SlotMoments moments;
  private final double[] centre;

  /** One over each column's standard deviation; 0 for a constant column. */
  private final double[] scale;

  private final Census<double[]> census;

  PointsView(Dataset<Row> input, Content.Points points, Ranking ranking) {
    this.ranking = ranking;
    names = points.names();
    JavaRDD<Row> rows = Item.rows(input, col(points.featuresCol()));
    moments =
        Tally.over(
            rows,
            new SlotMoments(ranking.restSlot() + 1),
            (tally, row) -> tally.of(ranking.slot(new Item(row, 0).cluster)).add(point(row)));
    ColumnMoments all = moments.pooled();
    centre = all.means();
    scale = new double[centre.length];
    Arrays.setAll(scale, j -> all.deviation(j) > 0 ? 1 / all.deviation(j) : 0);
    census = survey(rows, ranking, moments, centre, scale);
  }

  private static Census<double[]> survey(
      JavaRDD<Row> rows, Ranking ranking, SlotMoments moments, double[] centre, double[] scale) {
    return Tally.over(
        rows,
        new Census<double[]>(ranking, 0),
        (census, row) -> {
          double[] point = point(row);
          Item item = new Item(row, Arrays.hashCode(point));
          int slot = ranking.slot(item.cluster);
          double distance = 0;
          for (int j = 0; j < point.length; j++) {
            double gap = (point[j] - moments.of(slot).means()[j]) * scale[j];
            distance += gap * gap;
          }
          census.nominate(slot, item, -distance, () -> "");
          census.count(slot, item, () -> point.length <= 2 ? point : sketch(point, centre, scale));
        });
  }

  private static double[] point(Row row) {
    return row.<Vector>getAs(Item.EXTRA).toArray();
  }

  private static double[] sketch(double[] point, double[] centre, double[] scale) {
    return Sketch.of(
        point.length, point.length, j -> j, j -> coarse((point[j] - centre[j]) * scale[j]));
  }

  /** Hides the rounding of merged sums, which would otherwise settle ties between neighbours. */
  private static double coarse(double deviations) {
    return Math.rint(deviations * 4096) / 4096;
  }

  @Override
  public Census<?> census() {
    return census;
  }

  @Override
  public String itemNoun() {
    return "point";
  }

  @Override
  public String picture() {
    List<Item> items = census.sampledItems();
    List<double[]> points = census.sampledDetails();
    if (centre.length > 2) {
      return Scatter.map(items, ranking, Layout.bySimilarity(items, points, ranking))
          .figure(
              itemNoun(),
              "Points that are alike in the %s standardized columns lie together; long distances mean nothing."
                  .formatted(Numbers.count(centre.length)),
              String::valueOf);
    }
    boolean line = centre.length == 1;
    double[] x = points.stream().mapToDouble(point -> point[0]).toArray();
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> line ? (i + 0.5) / y.length : points.get(i)[1]);
    return Scatter.plot(items, ranking, x, y, name(0), line ? "random spread" : name(1))
        .figure(itemNoun(), "The values are those of the input.", String::valueOf);
  }

  @Override
  public String headline(int cluster) {
    int slot = ranking.slot(cluster);
    if (ranking.size(cluster) == 0) {
      return "empty";
    }
    if (centre.length <= HEADLINE_COLUMNS) {
      return IntStream.range(0, centre.length)
          .mapToObj(j -> name(j) + " = " + mean(slot, j))
          .collect(Collectors.joining(", "));
    }
    Map<String, List<String>> traits = new TreeMap<>();
    for (int j : striking(slot).subList(0, HEADLINE_COLUMNS)) {
      if (Math.abs(standing(slot, j)) >= NOTABLE_DEVIATIONS) {
        traits
            .computeIfAbsent(standing(slot, j) > 0 ? "high " : "low ", side -> new ArrayList<>())
            .add(name(j));
      }
    }
    return traits.isEmpty()
        ? "near the average"
        : traits.entrySet().stream()
            .map(side -> side.getKey() + String.join(", ", side.getValue()))
            .collect(Collectors.joining("; "));
  }

  @Override
  public String profile(int cluster) {
    int slot = ranking.slot(cluster);
    List<Integer> columns = striking(slot);
    StringBuilder rows = new StringBuilder();
    for (int j : centre.length > LISTED_COLUMNS ? columns : columns.stream().sorted().toList()) {
      double standing = standing(slot, j);
      double length = 50 * Math.min(1, Math.abs(standing) / FULL_BAR_DEVIATIONS);
      rows.append(
          ("<tr><th>%s</th><td class='track signed'><i style='margin-left:%s%%;width:%s%%'></i></td>"
                  + "<td>%s <small>± %s</small></td></tr>")
              .formatted(
                  Markup.name(name(j)),
                  Numbers.pixel(standing < 0 ? 50 - length : 50),
                  Numbers.pixel(length),
                  mean(slot, j),
                  Numbers.rounded(moments.of(slot).deviation(j), 2)));
    }
    return columns.isEmpty() ? "" : Markup.table("bars", rows);
  }

  @Override
  public String guide() {
    return "Each card lists the columns in which the cluster stands out most, with its mean ±"
        + " standard deviation. A bar runs right if the mean is above that of all points and left"
        + " if it is below. Typical points are those nearest to the mean.";
  }

  /** The mean, down to a hundredth of the column's standard deviation. */
  private String mean(int slot, int column) {
    double mean = moments.of(slot).means()[column];
    double digits = Math.ceil(Math.log10(Math.abs(mean) * scale[column])) + 2;
    return Numbers.rounded(mean, scale[column] == 0 ? 11 : (int) Math.max(3, Math.min(11, digits)));
  }

  private List<Integer> striking(int slot) {
    return IntStream.range(0, moments.of(slot).means().length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(standing(slot, j))))
        .limit(LISTED_COLUMNS)
        .toList();
  }

  /** How far the slot's mean lies above that of all points, in standard deviations. */
  private double standing(int slot, int column) {
    return coarse((moments.of(slot).means()[column] - centre[column]) * scale[column]);
  }

  private String name(int column) {
    return column < names.size()
        ? Markup.clip(names.get(column), Markup.NAME)
        : "column " + (column + 1);
  }
}
