package qacluster.prepare.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import qacluster.RowLimits;
import qacluster.table.OrderedReduction;

/**
 * Tells stray rows: those far from the bulk of the data, unless ten or more lie together.
 *
 * @param centre of the bulk
 * @param scales make each column's offset a part of the bulk's radius
 * @param limit the distance beyond which a row is far, in those radii
 * @param groups the means of far rows that lie together
 * @param strays how many the fit had
 */
public record StrayFence(
    double[] centre, double[] scales, double limit, double[][] groups, long strays)
    implements Serializable {
  /** The bulk's radius holds this part of the rows. */
  private static final double BULK = 0.9;

  private static final double FAR = 4;

  /**
   * Rows lie together within so many radii, or within this part of their distance from the bulk.
   */
  private static final double REACH = 2.5;

  private static final double REACH_OF_DISTANCE = 0.2;

  /** The farthest rows are compared in pairs, in about so many steps. */
  private static final double MAX_STEPS = 2e8;

  private static final int MAX_FAR_ROWS = 2000;

  /** One pass over rows of a point and a weight. Empty if no row is far. */
  public static Optional<StrayFence> of(PointSample sample, boolean oneUnit, JavaRDD<Row> rows) {
    int size = sample.dimensions();
    double[] centre = IntStream.range(0, size).mapToDouble(sample::median).toArray();
    double[] units =
        IntStream.range(0, size).mapToDouble(j -> oneUnit ? 1 : sample.spread(j)).toArray();
    StrayFence unscaled =
        new StrayFence(
            centre,
            Arrays.stream(units).map(unit -> unit > 0 ? 1 / unit : 0).toArray(),
            FAR,
            new double[0][],
            0);
    double radius = sample.quantiles(unscaled::distance, BULK)[0];
    if (!(radius > 0)) {
      return Optional.empty();
    }
    StrayFence fence =
        new StrayFence(
            centre, MathArrays.scale(1 / radius, unscaled.scales), FAR, new double[0][], 0);
    int most = (int) Math.min(MAX_FAR_ROWS, Math.sqrt(MAX_STEPS / size));
    List<FarRow> far = fence.farthest(rows, most);
    return far.isEmpty() || far.get(0).distance <= FAR
        ? Optional.empty()
        : Optional.of(
            fence.sparing(
                far, far.size() < most ? FAR : Math.max(FAR, far.get(most - 1).distance)));
  }

  private record FarRow(double[] point, double distance, double rows) implements Serializable {}

  private static ArrayList<FarRow> cut(ArrayList<FarRow> far, int most) {
    far.sort(
        Comparator.comparingDouble(FarRow::distance)
            .reversed()
            .thenComparing(FarRow::point, Arrays::compare));
    far.subList(Math.min(most, far.size()), far.size()).clear();
    return far;
  }

  /** Those just inside the limit are company for those outside. */
  private List<FarRow> farthest(JavaRDD<Row> rows, int most) {
    return OrderedReduction.<Row, ArrayList<FarRow>>of(
        rows,
        "Find stray rows",
        (partition, some) -> {
          ArrayList<FarRow> far = new ArrayList<>();
          some.forEachRemaining(
              row -> {
                double[] point = row.<Vector>getAs(0).toArray();
                double weight = row.getDouble(1);
                double distance = distance(point);
                if (distance > FAR - REACH && weight > 0) {
                  far.add(new FarRow(point, distance, Math.max(1, weight)));
                }
                if (far.size() == 2 * most) {
                  cut(far, most);
                }
              });
          return cut(far, most);
        },
        (earlier, later) -> {
          earlier.addAll(later);
          return cut(earlier, most);
        });
  }

  private StrayFence sparing(List<FarRow> far, double beyond) {
    List<double[]> found = new ArrayList<>();
    for (FarRow row : far) {
      double reach = reach(row.point);
      if (row.distance > beyond
          && found.stream().noneMatch(group -> between(group, row.point) <= reach)) {
        ColumnMoments near = new ColumnMoments();
        far.stream()
            .filter(other -> between(other.point, row.point) <= reach)
            .forEach(other -> near.add(other.point, other.rows));
        if (near.weight() >= RowLimits.MIN_GROUP_ROWS) {
          found.add(near.knownMeans());
        }
      }
    }
    StrayFence fence = new StrayFence(centre, scales, beyond, found.toArray(double[][]::new), 0);
    return new StrayFence(
        centre,
        scales,
        beyond,
        fence.groups,
        far.stream().filter(row -> fence.isStray(row.point)).count());
  }

  private double reach(double[] point) {
    return Math.max(REACH, REACH_OF_DISTANCE * distance(point));
  }

  private double distance(double[] point) {
    return between(centre, point);
  }

  /** Over the columns that both have. */
  private double between(double[] first, double[] second) {
    double squares = 0;
    for (int j = 0; j < scales.length; j++) {
      double gap = (first[j] - second[j]) * scales[j];
      squares += Double.isNaN(gap) ? 0 : gap * gap;
    }
    return Math.sqrt(squares);
  }

  public boolean isFar(double[] point) {
    return distance(point) > limit;
  }

  /** A group's mean may lie a whole reach from the row that it was found by. */
  public boolean isStray(double[] point) {
    return isFar(point)
        && Stream.of(groups).noneMatch(group -> between(group, point) <= 2 * reach(group));
  }
}
