package qacluster.input.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Decimal;
import qacluster.input.files.Trimming;
import qacluster.input.schema.NumberParser.Shape;

/** Reads the values of number columns. */
public record NumberColumns(
    List<String> names, boolean[] decimalCommas, boolean[] booleans, MissingValues missing)
    implements Serializable {
  static NumberColumns of(
      List<ColumnProfile> columns,
      InputSettings settings,
      boolean semicolons,
      MissingValues missing) {
    boolean[] booleans =
        ArrayUtils.toPrimitive(
            columns.stream().map(ColumnProfile::holdsBooleans).toArray(Boolean[]::new));
    return new NumberColumns(
        ColumnRoles.namesOf(columns),
        commas(settings.source().path(), columns, settings.dialect().decimal(), semicolons),
        booleans,
        missing);
  }

  /** For each column, whether its decimal mark is a comma. */
  private static boolean[] commas(
      String source, List<ColumnProfile> columns, @Nullable Decimal declared, boolean semicolons) {
    boolean[] commas = new boolean[columns.size()];
    if (declared != null) {
      Arrays.fill(commas, declared == Decimal.COMMA);
      return commas;
    }
    long points = columns.stream().mapToLong(column -> column.count(Shape.POINT)).sum();
    long commaValues = columns.stream().mapToLong(column -> column.count(Shape.COMMA)).sum();
    for (int i = 0; i < commas.length; i++) {
      ColumnProfile column = columns.get(i);
      boolean doubtful =
          column.count(Shape.COMMA_OR_THOUSANDS) > 0
              || (semicolons && column.count(Shape.POINT_OR_THOUSANDS) > 0);
      if (points + commaValues == 0 && doubtful) {
        throw new UserError(
            Messages.format(
                "%s: %s in column %s could be a fraction or thousands. Name the decimal mark with --decimal point or --decimal comma.",
                source, Messages.quote(column.ambiguousExample()), Messages.quote(column.name)));
      }
      // A column follows the table unless all its own values say otherwise.
      commas[i] =
          commaValues > points
              ? !hasOnly(column, Shape.POINT, Shape.COMMA, Shape.COMMA_OR_THOUSANDS)
              : hasOnly(column, Shape.COMMA, Shape.POINT, Shape.POINT_OR_THOUSANDS);
    }
    return commas;
  }

  private static boolean hasOnly(ColumnProfile column, Shape own, Shape other, Shape perhapsOther) {
    return column.count(own) > 1 && column.count(other) + column.count(perhapsOther) == 0;
  }

  /** The value of a column in one row; NaN if it is missing and that is allowed. */
  double read(int column, @Nullable Object value, Cells cells) {
    if (missing.isMissing(value)) {
      return missing.meet(cells, names.get(column), value);
    }
    double number = Double.NaN;
    if (value instanceof Number typed) {
      number = typed.doubleValue();
    } else if (value instanceof String text) {
      number =
          booleans[column]
              ? truth(text)
              : NumberParser.parse(Trimming.trim(text), decimalCommas[column]);
    }
    if (!Double.isFinite(number)) {
      throw cells.fault(notANumber(names.get(column), Cells.text(value)));
    }
    return missing.isMissingNumber(number) ? missing.meet(cells, names.get(column), value) : number;
  }

  /** 1 or 0; NaN for a text that is no truth value. */
  public static double truth(String text) {
    return StringUtils.equalsAnyIgnoreCase(text, "true", "yes")
        ? 1
        : StringUtils.equalsAnyIgnoreCase(text, "false", "no") ? 0 : Double.NaN;
  }

  private static String notANumber(String column, String value) {
    String start = Messages.quote(value) + " in column " + Messages.quote(column);
    return NumberParser.shape(value).isNumber()
        ? start + " has another decimal mark than the other numbers. Correct it, or pass --decimal"
        : start
            + " is not a finite number. Correct or remove it, declare it with --missing-values, name the column with --categories, or leave it out with --ignore-columns";
  }
}
