package qacluster.engine.data;

import java.io.Serializable;

/**
 * The weights of the rows that are not set aside.
 *
 * @param counted the rows of a weight above 0
 */
public record WeightSums(long rows, long counted, double sum, double squares)
    implements Serializable {
  /** Of rows that all weigh 1. */
  public static WeightSums even(long rows) {
    return new WeightSums(rows, rows, (double) rows, (double) rows);
  }

  static WeightSums of(double weight) {
    return new WeightSums(1, weight > 0 ? 1 : 0, weight, weight * weight);
  }

  WeightSums plus(WeightSums other) {
    return new WeightSums(
        rows + other.rows, counted + other.counted, sum + other.sum, squares + other.squares);
  }

  public boolean areEven() {
    return equals(even(rows));
  }

  /** The sum, rounded so that it hardly depends on the partitions that it was taken in. */
  public double total() {
    return (double) (float) (sum / (double) rows) * (double) rows;
  }

  /** How many rows the data stands for. Weights that are fractions of a row count as whole rows. */
  public long observations() {
    return Math.max(counted, Math.round(sum));
  }

  /**
   * How many weighted rows tell as much as one of equal weight, rounded up (Kish's design effect).
   */
  public long skew() {
    return sum == 0 ? 1 : (long) Math.ceil((float) (squares / sum * (double) rows / sum));
  }
}
