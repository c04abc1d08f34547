package qacluster.engine.data;

import java.io.Serializable;
import java.util.Arrays;
import qacluster.Messages;
import qacluster.RandomStreams;
import qacluster.UserError;
import qacluster.model.Points;

/**
 * What one pass over the input found.
 *
 * @param width the size of the rows' vectors
 * @param items things that carry a label
 * @param values numbers in all points, or tokens in all documents
 * @param bytes the size of the packed data
 * @param checksum depends on the rows and their order, not on the partitions
 */
public record DatasetStats(
    long rows, int width, long items, long values, long bytes, long checksum, WeightSums weights)
    implements Serializable {
  /** Of rows that all weigh 1. */
  public DatasetStats(long rows, int width, long items, long values, long bytes, long checksum) {
    this(rows, width, items, values, bytes, checksum, WeightSums.even(rows));
  }

  static final DatasetStats EMPTY = new DatasetStats(0, 0, 0, 0, 0, 0);
  private static final long RADIX = 0x9E3779B97F4A7C15L;
  private static final int BYTES_PER_ROW = 12;

  static DatasetStats of(ParsedRow entry, int items) {
    long bytes =
        BYTES_PER_ROW
            + (long)
                    (entry.words().length == 0 && Points.fitsFloats(entry.values())
                        ? Float.BYTES
                        : Double.BYTES)
                * entry.values().length
            + (long) Integer.BYTES * entry.words().length;
    long checksum =
        RandomStreams.seedAt(entry.signature(), Arrays.hashCode(entry.start()))
            + Double.doubleToLongBits(entry.weight() - 1);
    return new DatasetStats(
        1,
        entry.width(),
        items,
        (long) entry.values().length + entry.words().length,
        bytes,
        checksum,
        entry.isSetAside() ? WeightSums.even(0) : WeightSums.of(entry.weight()));
  }

  /** Of one row in {@code step}: exact for the rows, and an estimate for the rest. */
  public DatasetStats sampled(int step) {
    return new DatasetStats(
        rows / step, width, items / step, values / step, bytes / step, checksum);
  }

  /** Refuses data with fewer things to label than clusters. */
  public void requireItems(int k, String things) {
    if (rows == 0) {
      throw new UserError("There is no data to cluster. Give at least `k` rows.");
    }
    if (items < k) {
      throw new UserError(
          Messages.format("`k` is %d but there are only %d %s. Lower `k`.", k, items, things));
    }
  }

  DatasetStats followedBy(DatasetStats next) {
    long shifted = checksum;
    for (long base = RADIX, power = next.rows; power > 0; base *= base, power >>= 1) {
      shifted *= power % 2 == 1 ? base : 1;
    }
    return new DatasetStats(
        rows + next.rows,
        Math.max(width, next.width),
        items + next.items,
        values + next.values,
        bytes + next.bytes,
        shifted + next.checksum,
        weights.plus(next.weights));
  }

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

    /**
     * How many rows the data stands for. Weights that are fractions of a row count as whole rows.
     */
    public long observations() {
      return Math.max(counted, Math.round(sum));
    }

    /**
     * How many weighted rows tell as much as one of equal weight, rounded up (Kish's design
     * effect).
     */
    public long skew() {
      return sum == 0 ? 1 : (long) Math.ceil((float) (squares / sum * (double) rows / sum));
    }
  }
}
