package qacluster.prepare.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Row;
import qacluster.RowLimits;
import qacluster.table.OrderedReduction;
import qacluster.table.RowTable;

/** The weighted mean, spread and skewness of each column, passing over NaN. */
public final class ColumnMoments implements Serializable {
  private static final long serialVersionUID = 1L;

  private long rows;
  private double weight;
  private long gaps;
  private double[] weights = {};
  private double[] means = {};
  private double[] squares = {};
  private double[] cubes = {};

  public ColumnMoments() {}

  ColumnMoments(int columns) {
    widen(columns);
  }

  /** One pass. Unlike MLlib's summary, the result is the same to the last bit in every run. */
  public static <T> ColumnMoments of(JavaRDD<T> rows, VoidFunction2<ColumnMoments, T> adder) {
    return OrderedReduction.of(
        rows,
        "Measure the columns",
        OrderedReduction.filling(ColumnMoments::new, adder),
        (earlier, later) -> {
          earlier.add(later);
          return earlier;
        });
  }

  /** Makes a point of a row's first columns. */
  public interface PointMaker extends Serializable {
    double[] of(Row row);
  }

  /** One pass, for the points of each cluster. Rows without a cluster or a weight do not count. */
  public static List<ColumnMoments> ofEachCluster(
      RowTable table,
      int k,
      String clusterCol,
      String weightCol,
      List<String> columns,
      PointMaker point) {
    int own = columns.size();
    return List.of(
        table.reduce(
            "Measure the clusters",
            Stream.concat(columns.stream(), Stream.of(clusterCol, weightCol))
                .toArray(String[]::new),
            OrderedReduction.<Row, ColumnMoments[]>filling(
                () -> Stream.generate(ColumnMoments::new).limit(k).toArray(ColumnMoments[]::new),
                (parts, row) -> {
                  int cluster = row.<Number>getAs(own).intValue();
                  double weight = RowLimits.weight(row.get(own + 1), weightCol);
                  if (cluster >= 0 && weight > 0) {
                    parts[cluster].add(point.of(row), weight);
                  }
                }),
            (earlier, later) -> {
              IntStream.range(0, k).forEach(c -> earlier[c].add(later[c]));
              return earlier;
            }));
  }

  public void add(double[] point) {
    add(point, 1);
  }

  public void add(double[] point, double itsWeight) {
    widen(point.length);
    rows++;
    weight += itsWeight;
    if (gaps == 0 && point.length > 0 && itsWeight > 0 && !Double.isNaN(StatUtils.sum(point))) {
      addWhole(point, itsWeight);
      return;
    }
    for (int i = 0; i < point.length; i++) {
      if (Double.isNaN(point[i])) {
        gaps++;
      } else {
        merge(i, itsWeight, point[i], 0, 0);
      }
    }
  }

  /** While no value is missing all columns have one weight, which spares a division for each. */
  private void addWhole(double[] point, double added) {
    double share = added / weight;
    double factor = share * weights[0];
    for (int i = 0; i < point.length; i++) {
      double gap = point[i] - means[i];
      means[i] += gap * share;
      cubes[i] += gap * (gap * factor * gap * (1 - 2 * share) - 3 * share * squares[i]);
      squares[i] += gap * factor * gap;
    }
    Arrays.fill(weights, weight);
  }

  public void add(ColumnMoments other) {
    widen(other.weights.length);
    rows += other.rows;
    weight += other.weight;
    gaps += other.gaps;
    for (int i = 0; i < other.weights.length; i++) {
      merge(i, other.weights[i], other.means[i], other.squares[i], other.cubes[i]);
    }
  }

  private void widen(int columns) {
    if (weights.length < columns) {
      weights = new double[columns];
      means = new double[columns];
      squares = new double[columns];
      cubes = new double[columns];
    }
  }

  /** The pairwise update of Pébay (2008), which stays accurate for values near 1e9. */
  private void merge(int column, double added, double mean, double squared, double cubed) {
    if (added > 0) {
      double gap = mean - means[column];
      double share = added / (weights[column] + added);
      means[column] += gap * share;
      cubes[column] +=
          cubed
              + gap * gap * gap * weights[column] * share * (1 - 2 * share)
              + 3 * gap * ((1 - share) * squared - share * squares[column]);
      squares[column] += squared + gap * share * weights[column] * gap;
      weights[column] += added;
    }
  }

  public long rows() {
    return rows;
  }

  /** Of all rows. */
  public double weight() {
    return weight;
  }

  /** How many values are NaN. */
  public long gaps() {
    return gaps;
  }

  /** The weight of the rows that have a value in this column. */
  public double present(int column) {
    return weights[column];
  }

  /** Empty before the first point; not a copy. */
  public double[] means() {
    return means;
  }

  /** A copy, with NaN for a column that has no value. */
  public double[] knownMeans() {
    return IntStream.range(0, means.length)
        .mapToDouble(j -> weights[j] > 0 ? means[j] : Double.NaN)
        .toArray();
  }

  /** The population standard deviation. */
  public double deviation(int column) {
    return Math.sqrt(squares[column] / weights[column]);
  }

  /** If the column also had one more value, of this weight. */
  double skewnessWith(int column, double value, double itsWeight) {
    ColumnMoments both = new ColumnMoments(1);
    both.merge(0, weights[column], means[column], squares[column], cubes[column]);
    both.merge(0, itsWeight, value, 0, 0);
    return both.cubes[0] / both.weights[0] / Math.pow(both.deviation(0), 3);
  }

  /** The sample standard deviations of the known values. */
  public double[] sampleDeviations() {
    // Weights that sum to less than two rows are fractions of a whole, and count no rows.
    return IntStream.range(0, squares.length)
        .mapToDouble(
            j ->
                weights[j] == 0
                    ? 0
                    : Math.sqrt(squares[j] / (weights[j] < 2 ? weights[j] : weights[j] - 1)))
        .toArray();
  }
}
