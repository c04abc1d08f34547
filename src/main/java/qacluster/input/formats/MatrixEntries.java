package qacluster.input.formats;

import java.util.function.Function;
import java.util.function.Supplier;
import qacluster.Messages;
import qacluster.input.files.RowFault;
import qacluster.input.schema.InputFaults;

/** The entries of one chunk of a matrix, one at a time. Rows and columns count from 0. */
abstract class MatrixEntries {
  private final boolean counts;

  long row;
  long column;
  double value;

  /** With {@code counts}, the values must be word counts. */
  MatrixEntries(boolean counts) {
    this.counts = counts;
  }

  /** False after the last. */
  abstract boolean advance();

  /** Refuses a value, written as {@code text}, that is no number or no word count. */
  void checkValue(Supplier<String> text, Function<String, RowFault> fault) {
    if (!Double.isFinite(value)) {
      throw fault.apply(
          Messages.quote(text.get())
              + " is not a "
              + (counts ? "word count" : "number")
              + ". Correct it");
    }
    if (counts) {
      InputFaults.count(value, fault);
    }
  }
}
