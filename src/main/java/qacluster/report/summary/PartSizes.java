package qacluster.report.summary;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * What the label scores need of the sizes of a partition's parts. The sums are exact, so the order
 * of adding has no say, and equal partitions score exactly 1.
 */
final class PartSizes implements Serializable {
  private static final long serialVersionUID = 1L;

  private long parts;
  private BigDecimal sizes = BigDecimal.ZERO;
  private BigDecimal squares = BigDecimal.ZERO;
  private BigDecimal sizeLogs = BigDecimal.ZERO;

  /** Adds a part of a size above 0. */
  void add(double size) {
    BigDecimal exact = new BigDecimal(size);
    parts++;
    sizes = sizes.add(exact);
    squares = squares.add(exact.multiply(exact));
    sizeLogs = sizeLogs.add(new BigDecimal(size * StrictMath.log(size)));
  }

  PartSizes merge(PartSizes other) {
    parts += other.parts;
    sizes = sizes.add(other.sizes);
    squares = squares.add(other.squares);
    sizeLogs = sizeLogs.add(other.sizeLogs);
    return this;
  }

  long parts() {
    return parts;
  }

  double total() {
    return sizes.doubleValue();
  }

  double entropy() {
    return parts == 1 ? 0 : StrictMath.log(total()) - sizeLogs.doubleValue() / total();
  }

  /** The pairs of rows that share a part, if one row has the size {@code unit}. */
  double pairs(double unit) {
    return squares.subtract(sizes.multiply(new BigDecimal(unit))).doubleValue() / (2 * unit * unit);
  }
}
