package qacluster.input.formats;

import java.util.Arrays;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputLimits;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;

/** The rows of a NumPy array of numbers with one or two dimensions. */
public final class NpyRecords implements Records {
  private static final String[] NAMES = {Input.FEATURES};

  private final NpyArray array;
  private final int columns;
  private long given;

  public NpyRecords(Lines lines) {
    array = new NpyArray(lines);
    if (array.shape.length > 2) {
      throw NpyArray.notATable();
    }
    long width = array.shape.length == 1 ? 1 : array.shape[1];
    if (width == 0 || width > InputLimits.RECORD_BYTES / array.valueBytes) {
      throw new RowFault(
          0,
          "a row has no values, or more than the limit of "
              + InputLimits.RECORD_SIZE
              + ". Reshape the array");
    }
    columns = (int) width;
  }

  @Override
  public @Nullable Cells next() {
    if (!array.hasNext()) {
      return null;
    }
    double[] row = new double[columns];
    Arrays.setAll(row, column -> array.next());
    return new Cells(NAMES, new Object[] {Vectors.dense(row)}, ++given);
  }
}
