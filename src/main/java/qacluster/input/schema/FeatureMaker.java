package qacluster.input.schema;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings.Policy;

/**
 * Makes the feature vector of a row, from number columns or from one vector column.
 *
 * @param counts whether the values must be word counts
 */
record FeatureMaker(NumberColumns numbers, boolean vectorColumn, int size, boolean counts)
    implements RowMaker.ContentMaker {
  @Override
  public Object @Nullable [] make(@Nullable Object[] values, Cells cells) {
    Vector vector = vectorColumn ? fromVector(values[0], cells) : fromColumns(values, cells);
    double[] stored = stored(vector);
    if (numbers.missing().policy() == Policy.DROP
        && Arrays.stream(stored).anyMatch(Double::isNaN)) {
      return null;
    }
    if (!counts) {
      return new Object[] {vector};
    }
    double tokens = 0;
    for (double count : stored) {
      String fault = InputFaults.countFault(count);
      if (fault != null) {
        throw cells.fault(fault);
      }
      tokens += count;
    }
    if (tokens > InputLimits.DOCUMENT_TOKENS) {
      throw cells.fault(InputFaults.longDocumentFault());
    }
    return new Object[] {vector.toSparse()};
  }

  private Vector fromColumns(@Nullable Object[] values, Cells cells) {
    double[] row = new double[values.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = numbers.read(i, values[i], cells);
    }
    return Vectors.dense(row);
  }

  private Vector fromVector(@Nullable Object value, Cells cells) {
    String column = numbers.names()[0];
    if (value instanceof String text && VectorText.isCutShort(text)) {
      throw cells.fault(
          "the vector in column "
              + Messages.quote(column)
              + " was cut short with '...' when it was printed. Save it whole, as a list or as Parquet");
    }
    Vector printed = value instanceof String text ? VectorText.parse(text) : null;
    Vector vector;
    if (printed != null) {
      vector = printed;
    } else if (value instanceof Cells.SparseEntries pairs) {
      vector = new SparseVector(size, pairs.indices(), pairs.values());
    } else if (value instanceof Vector given) {
      vector = given;
    } else if (numbers.missing().isMissing(value)
        || (value instanceof String[] list && list.length == 0)) {
      if (counts) {
        return new SparseVector(size, new int[0], new double[0]);
      }
      double[] unknown = new double[size];
      Arrays.fill(unknown, numbers.missing().meet(cells, column, null));
      return Vectors.dense(unknown);
    } else {
      throw cells.fault(
          "column "
              + Messages.quote(column)
              + " is not a list of numbers here, as it is in other rows. Correct it");
    }
    if (vector.size() != size) {
      throw cells.fault(
          Messages.format(
              "column %s has %s, but other rows have %,d. Give all rows the same number",
              Messages.quote(column), Messages.count(vector.size(), "value"), size));
    }
    double[] stored = stored(vector);
    for (int i = 0; i < stored.length; i++) {
      if (Math.abs(stored[i]) == Double.POSITIVE_INFINITY
          || (!counts && numbers.missing().isMissingNumber(stored[i]))) {
        stored[i] = numbers.read(0, stored[i], cells);
      }
    }
    return vector;
  }

  private static double[] stored(Vector vector) {
    return vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
  }
}
