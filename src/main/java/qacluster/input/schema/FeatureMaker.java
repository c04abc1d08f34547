package qacluster.input.schema;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.InputSettings.Policy;
import qacluster.input.files.RowFault;

/**
 * Makes the feature vector of a row, from number columns or from one vector column.
 *
 * @param counts whether the values must be word counts
 */
record FeatureMaker(NumberColumns numbers, boolean vectorColumn, int size, boolean counts)
    implements RowMaker.Maker {
  RowMaker.Column column() {
    return Columns.of(Input.FEATURES, SQLDataTypes.VectorType(), numbers.names(), this);
  }

  @Override
  public Object make(@Nullable Object[] values, Cells cells) {
    Vector vector = vectorColumn ? fromVector(values[0], cells) : fromColumns(values, cells);
    double[] stored = stored(vector);
    if (numbers.missing().policy() == Policy.DROP
        && Arrays.stream(stored).anyMatch(Double::isNaN)) {
      return RowMaker.DROP;
    }
    if (!counts) {
      return vector;
    }
    if (Arrays.stream(stored).anyMatch(Double::isNaN)) {
      throw cells.fault(
          "a word count is missing. Write 0, or pass --missing drop to leave out such rows");
    }
    Function<String, RowFault> fault = cells::fault;
    InputFaults.count(
        Arrays.stream(stored).map(count -> InputFaults.count(count, fault)).sum(), fault);
    return vector.toSparse();
  }

  private Vector fromColumns(@Nullable Object[] values, Cells cells) {
    double[] row = new double[values.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = numbers.read(i, values[i], cells);
    }
    return Vectors.dense(row);
  }

  private Vector fromVector(@Nullable Object value, Cells cells) {
    String column = numbers.names().get(0);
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
