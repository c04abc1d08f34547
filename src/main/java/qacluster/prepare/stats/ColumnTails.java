package qacluster.prepare.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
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

  private final ColumnMoments values;

  /** Of the sizes of the values other than 0. */
  private final ColumnMoments logs;

  /** Each column's least size above 0, and whether it has a negative value. */
  private final double[] least;

  private final BitSet signed = new BitSet();

  ColumnTails(int size) {
    values = new ColumnMoments(size);
    logs = new ColumnMoments(size);
    least = new double[size];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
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
    double[] finite = new double[least.length];
    double[] sizes = new double[least.length];
    for (int j = 0; j < least.length; j++) {
      finite[j] = Double.isFinite(point[j]) && weight > 0 ? point[j] : Double.NaN;
      double size = Math.abs(finite[j]);
      sizes[j] = size > 0 ? Math.log(size) : Double.NaN;
      least[j] = size > 0 ? Math.min(least[j], size) : least[j];
      signed.set(j, signed.get(j) || finite[j] < 0);
    }
    values.add(finite, weight);
    logs.add(sizes, weight);
  }

  private ColumnTails merge(ColumnTails later) {
    values.add(later.values);
    logs.add(later.logs);
    Arrays.setAll(least, j -> Math.min(least[j], later.least[j]));
    signed.or(later.signed);
    return this;
  }

  /**
   * The smallest positive value, unless some are negative: then tiny ones would let the sign decide
   * all.
   */
  public double knee(int column) {
    if (logs.present(column) == 0) {
      return 1;
    }
    // As a float, it does not depend on the order of the sum.
    return signed.get(column)
        ? SIGNED_KNEE * Math.exp((float) logs.means()[column])
        : least[column];
  }

  public double skewness(int column) {
    return values.skewnessWith(column, 0, 0);
  }

  /** Whether the column has no negative value and a long tail, which its logarithm has far less. */
  public boolean suitsLogarithm(int column) {
    double zeros = values.present(column) - logs.present(column);
    double ofLogs = logs.skewnessWith(column, Logarithm.of(0, knee(column)), zeros);
    return !signed.get(column)
        && skewness(column) > SKEWED
        && Math.abs(ofLogs) < skewness(column) / 2;
  }
}
