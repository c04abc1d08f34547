package qacluster.input.formats;

import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputLimits;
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

  String notANumber(String text) {
    return Messages.quote(text)
        + " is not a "
        + (counts ? "word count" : "number")
        + ". Correct it";
  }

  /** Null for a word count, and for any number if no counts are needed. */
  @Nullable String countFault(double number) {
    if (!counts) {
      return null;
    }
    return number > InputLimits.DOCUMENT_TOKENS
        ? InputFaults.longDocumentFault()
        : InputFaults.countFault(number);
  }
}
