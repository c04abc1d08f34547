package qacluster.input.schema;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputSettings.Decimal;
import qacluster.input.schema.NumberParser.Shape;

/** Settles whether each number column has decimal points or decimal commas. */
final class DecimalMarks {
  private DecimalMarks() {}

  /** For each column, whether its decimal mark is a comma. */
  static boolean[] commas(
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
}
