package qacluster.input.csv;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import qacluster.Messages;
import qacluster.input.InputSettings.Quote;
import qacluster.input.files.Trimming;

/**
 * How the lines of a file are cut into items, such as those of shopping baskets.
 *
 * @param skipLines those above the first list, with any header
 */
public record ItemLayout(char separator, Quote quote, int skipLines) implements Serializable {
  /** Empty fields are padding. {@code number} is the line's, for a fault. */
  public String[] items(String line, long number) {
    Iterator<String> source = List.of(line).iterator();
    List<String> fields =
        new FieldSplitter(
                () -> source.hasNext() ? source.next() : null, number - 1, separator, quote)
            .next();
    return fields == null
        ? new String[0]
        : fields.stream()
            .filter(item -> !item.isEmpty())
            .map(Trimming::clean)
            .toArray(String[]::new);
  }

  public String notice() {
    return "Each line"
        + (skipLines == 0 ? "" : " below line " + skipLines)
        + " is a list of items, separated by "
        + (separator == '\t' ? "tabs" : Messages.quote(String.valueOf(separator)))
        + " (--format, --separator, --header).";
  }
}
