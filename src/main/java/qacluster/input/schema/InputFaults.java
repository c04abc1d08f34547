package qacluster.input.schema;

import java.util.List;
import java.util.function.Function;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputLimits;
import qacluster.input.files.RowFault;

/** The faults that tables and UCI corpora share, worded once. */
public final class InputFaults {
  private InputFaults() {}

  public static UserError noData(String path) {
    return new UserError(path + " has no data rows. Check that --input names the right place.");
  }

  public static UserError vocabularyMismatch(String source, int size, List<String> vocabulary) {
    return new UserError(
        Messages.format(
            "%s has %s, but its vocabulary has %s. Give the matching file with --vocabulary.",
            source, Messages.count(size, "word"), Messages.count(vocabulary.size(), "line")));
  }

  /** Returns a word count, and throws the fault of any other value. */
  public static double count(double value, Function<String, RowFault> fault) {
    if (value < 0 || value != Math.rint(value)) {
      throw fault.apply(
          Cells.text(value)
              + " is not a word count. Give whole numbers from 0 up, not weights such as TF-IDF");
    }
    if (value > InputLimits.DOCUMENT_TOKENS) {
      throw fault.apply(
          Messages.format(
              "the document has more than the limit of %,d tokens. Split it",
              InputLimits.DOCUMENT_TOKENS));
    }
    return value;
  }
}
