package qacluster.prepare.stats;

import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import qacluster.table.OrderedReduction;

/** How skewed each column is, and how skewed its {@link Logarithm} would be. It passes over NaN. */
public final class ColumnTails implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Beyond this a distribution is commonly called highly skewed. */
  private static final double SKEWED = 1;

  /** Where values have both signs, the knee is this part of their typical size. */
  private static final double SIGNED_KNEE = 0.1;

  private final Column[] columns;

  /** Weight, mean, and the sums of squared and cubed deviations. */
  private static final class Skewness implements Serializable {
    private static final long serialVersionUID = 1L;
    double weight;
    double mean;
    double squares;
    double cubes;

    /** The pairwise update of Pébay (2008). */
    void add(double itsWeight, double itsMean, double itsSquares, double itsCubes) {
      if (itsWeight > 0) {
        double gap = itsMean - mean;
        double share = itsWeight / (weight + itsWeight);
        cubes +=
            itsCubes
                + gap * gap * gap * weight * share * (1 - 2 * share)
                + 3 * gap * ((1 - share) * itsSquares - share * squares);
        squares += itsSquares + gap * gap * weight * share;
        mean += gap * share;
        weight += itsWeight;
      }
    }

    void add(Skewness other) {
      add(other.weight, other.mean, other.squares, other.cubes);
    }

    double value() {
      return cubes / weight / Math.pow(squares / weight, 1.5);
    }
  }

  private static final class Column implements Serializable {
    private static final long serialVersionUID = 1L;
    final Skewness values = new Skewness();

    /** Of the sizes of the values other than 0. */
    final Skewness logs = new Skewness();

    double least = Double.POSITIVE_INFINITY;
    boolean signed;
  }

  private ColumnTails(int size) {
    columns = Stream.generate(Column::new).limit(size).toArray(Column[]::new);
  }

  /** One pass over points of this size. */
  public static <T> ColumnTails of(JavaRDD<T> rows, int size, VoidFunction2<ColumnTails, T> adder) {
    return OrderedReduction.of(
        rows,
        "Measure the columns' tails",
        OrderedReduction.filling(() -> new ColumnTails(size), adder),
        ColumnTails::merge);
  }

  public void add(double[] point, double weight) {
    for (int j = 0; j < columns.length && weight > 0; j++) {
      if (Double.isFinite(point[j])) {
        Column column = columns[j];
        column.values.add(weight, point[j], 0, 0);
        column.signed |= point[j] < 0;
        if (point[j] != 0) {
          column.logs.add(weight, Math.log(Math.abs(point[j])), 0, 0);
          column.least = Math.min(column.least, Math.abs(point[j]));
        }
      }
    }
  }

  private ColumnTails merge(ColumnTails later) {
    for (int j = 0; j < columns.length; j++) {
      columns[j].values.add(later.columns[j].values);
      columns[j].logs.add(later.columns[j].logs);
      columns[j].least = Math.min(columns[j].least, later.columns[j].least);
      columns[j].signed |= later.columns[j].signed;
    }
    return this;
  }

  /**
   * The smallest positive value, unless some are negative: then tiny ones would let the sign decide
   * all.
   */
  public double knee(int column) {
    Column own = columns[column];
    if (own.logs.weight == 0) {
      return 1;
    }
    // As a float, it does not depend on the order of the sum.
    return own.signed ? SIGNED_KNEE * Math.exp((float) own.logs.mean) : own.least;
  }

  public double skewness(int column) {
    return columns[column].values.value();
  }

  public double variance(int column) {
    return columns[column].values.squares / columns[column].values.weight;
  }

  /** Whether the column has no negative value and a long tail, which its logarithm has far less. */
  public boolean suitsLogarithm(int column) {
    Column own = columns[column];
    Skewness logs = new Skewness();
    logs.add(own.logs);
    logs.add(own.values.weight - own.logs.weight, Logarithm.of(0, knee(column)), 0, 0);
    return !own.signed
        && skewness(column) > SKEWED
        && Math.abs(logs.value()) < skewness(column) / 2;
  }
}
