package qacluster.input.schema;

import java.io.Serializable;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.files.Trimming;

/** Reads the values of number columns. */
public record NumberColumns(
    String[] names, boolean[] decimalCommas, Set<String> booleans, MissingValues missing)
    implements Serializable {
  /** The value of a column in one row; NaN if it is missing and that is allowed. */
  double read(int column, @Nullable Object value, Cells cells) {
    if (missing.isMissing(value)) {
      return missing.meet(cells, names[column], value);
    }
    double number = Double.NaN;
    if (value instanceof Number typed) {
      number = typed.doubleValue();
    } else if (value instanceof String text) {
      number =
          booleans.contains(names[column])
              ? truth(text)
              : NumberParser.parse(Trimming.trim(text), decimalCommas[column]);
    }
    if (!Double.isFinite(number)) {
      throw cells.fault(notANumber(names[column], Cells.text(value)));
    }
    return missing.isMissingNumber(number) ? missing.meet(cells, names[column], value) : number;
  }

  /** 1 or 0; NaN for a text that is no truth value. */
  public static double truth(String text) {
    return StringUtils.equalsAnyIgnoreCase(text, "true", "yes")
        ? 1
        : StringUtils.equalsAnyIgnoreCase(text, "false", "no") ? 0 : Double.NaN;
  }

  static String notANumber(String column, String value) {
    String start = Messages.quote(value) + " in column " + Messages.quote(column);
    return NumberParser.shape(value).isNumber()
        ? start + " has another decimal mark than the other numbers. Correct it, or pass --decimal"
        : start
            + " is not a finite number. Correct or remove it, declare it with --missing-values, name the column with --categories, or leave it out with --ignore-columns";
  }
}
