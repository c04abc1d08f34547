package qacluster.input.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Decimal;
import qacluster.input.RoleColumns;
import qacluster.input.files.Trimming;
import qacluster.input.schema.NumberParser.Shape;

/** Reads the values of number columns. */
public record NumberColumns(
    List<String> names,
    boolean[] decimalCommas,
    boolean[] booleans,
    List<String> units,
    List<List<Double>> sentinels,
    MissingValues missing)
    implements Serializable {
  static NumberColumns of(
      List<ColumnProfile> columns,
      InputSettings settings,
      boolean semicolons,
      MissingValues missing,
      boolean features) {
    RoleColumns earlier = settings.roles().inherited();
    boolean[] booleans =
        ArrayUtils.toPrimitive(
            columns.stream().map(ColumnProfile::holdsBooleans).toArray(Boolean[]::new));
    return new NumberColumns(
        ColumnRoles.namesOf(columns),
        commas(settings.source().path(), columns, settings.dialect().decimal(), semicolons),
        booleans,
        columns.stream().map(column -> unit(column, settings)).toList(),
        columns.stream()
            .map(
                column ->
                    Stream.of(
                            earlier.sentinels().getOrDefault(column.name, List.of()),
                            column.sentinels.found())
                        .filter(unused -> features && missing.guessesMarkers())
                        .flatMap(List::stream)
                        .filter(value -> !missing.isMissingNumber(value))
                        .distinct()
                        .toList())
            .toList(),
        missing);
  }

  private static String unit(ColumnProfile column, InputSettings settings) {
    String earlier = settings.roles().inherited().units().getOrDefault(column.name, "");
    if (!earlier.isEmpty() && !column.unit().isEmpty() && !earlier.equals(column.unit())) {
      throw new UserError(
          Messages.format(
              "%s has the column %s in %s, but the earlier fit had it in %s. Convert it, or fit anew.",
              settings.source().path(),
              Messages.quote(column.name),
              Messages.quote(column.unit()),
              Messages.quote(earlier)));
    }
    return earlier.isEmpty() ? column.unit() : earlier;
  }

  /** By name, of the columns that have one. */
  Map<String, String> unitsByName() {
    return byName(units, unit -> !unit.isEmpty());
  }

  Map<String, List<Double>> sentinelsByName() {
    return byName(sentinels, own -> !own.isEmpty());
  }

  private <T> Map<String, T> byName(List<T> values, Predicate<T> wanted) {
    Map<String, T> some = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .filter(column -> wanted.test(values.get(column)))
        .forEach(column -> some.put(names.get(column), values.get(column)));
    return some;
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
              : NumberParser.parse(
                  Quantity.without(units.get(column), Trimming.trim(text)), decimalCommas[column]);
    }
    if (!Double.isFinite(number)) {
      throw cells.fault(notANumber(names.get(column), Cells.text(value)));
    }
    List<Double> own = sentinels.get(column);
    return missing.isMissingNumber(number) || (!own.isEmpty() && own.contains(number))
        ? missing.meet(cells, names.get(column), value)
        : number;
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
