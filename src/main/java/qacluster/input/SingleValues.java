package qacluster.input;

import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.files.Trimming;
import qacluster.input.schema.Cells;
import qacluster.input.schema.MissingValues;
import qacluster.input.schema.NumberColumns;
import qacluster.input.schema.NumberParser;
import qacluster.input.schema.Quantity;
import qacluster.input.schema.VectorText;

/**
 * Makes of one Java value what the readers make of such a cell of a table. It needs neither Spark
 * nor Hadoop to be started, and any number of threads may call it.
 *
 * <p>A value is null, a Number, Boolean, String or Vector, or a list or array of numbers or words.
 * The markers are those of {@code --missing-values}.
 */
public final class SingleValues {
  private SingleValues() {}

  /** NaN if the value is missing. True and yes are 1, and false and no are 0. */
  public static double number(
      @Nullable Object value, String column, List<String> missingMarkers, RoleColumns fitted) {
    Object cell =
        value instanceof String text
            ? Quantity.without(fitted.units().getOrDefault(column, ""), text.strip())
            : Cells.of(value);
    double number = number(cell, column, missing(missingMarkers));
    return fitted.sentinels().getOrDefault(column, List.of()).contains(number)
        ? Double.NaN
        : number;
  }

  /** As in a file, a nested value is called outer.inner. */
  public static void flatten(Map<String, ?> row, Map<String, @Nullable Object> cells) {
    Cells.flatten("", row, cells);
  }

  private static double number(@Nullable Object cell, String column, MissingValues missing) {
    if (missing.isMissing(cell)) {
      return Double.NaN;
    }
    double number = cell instanceof Number typed ? typed.doubleValue() : Double.NaN;
    if (cell instanceof String text) {
      String trimmed = Trimming.trim(text);
      NumberParser.Shape shape = NumberParser.shape(trimmed);
      if (shape == NumberParser.Shape.COMMA_OR_THOUSANDS) {
        throw refusal(cell, column, "could be a fraction or thousands. Give it as a number");
      }
      number =
          shape.isNumber()
              ? NumberParser.parse(trimmed, shape == NumberParser.Shape.COMMA)
              : NumberColumns.truth(text);
    }
    if (!Double.isFinite(number)) {
      throw refusal(
          cell, column, "is not a finite number. Correct it, or give null for a missing value");
    }
    return missing.isMissingNumber(number) ? Double.NaN : number;
  }

  /** As in a column of {@link Input#CATEGORY}: empty if the value is missing. */
  public static String category(@Nullable Object value, List<String> missingMarkers) {
    Object cell = Cells.of(value);
    if (missing(missingMarkers).isMissingLevel(cell)
        && !missing(missingMarkers).couldBeLevel(cell)) {
      return "";
    }
    if (!Cells.isSingle(cell)) {
      throw new UserError("A category is given as a list or nested value. Give one value.");
    }
    return Cells.text(cell);
  }

  /**
   * A new vector, with NaN for each missing number; null if the whole vector is missing. The caller
   * checks its size.
   */
  public static @Nullable Vector vector(
      @Nullable Object value, String column, List<String> missingMarkers) {
    MissingValues missing = missing(missingMarkers);
    Object cell = Cells.of(value);
    if (missing.isMissing(cell) || (cell instanceof String[] list && list.length == 0)) {
      return null;
    }
    if (!((cell instanceof String text ? VectorText.parse(text) : cell) instanceof Vector given)) {
      throw refusal(cell, column, "is not a list of numbers. Correct it");
    }
    Vector vector = given.copy();
    double[] stored = vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
    for (int i = 0; i < stored.length; i++) {
      stored[i] = number(stored[i], column, missing);
    }
    return vector;
  }

  /**
   * A String of text, which is empty if the value is null, or a String[] of tokens. A list of
   * sentences is a text, and with {@code wholeItems} a text is one token.
   */
  public static Object document(@Nullable Object value, String column, boolean wholeItems) {
    Object cell = Cells.of(value);
    if (cell instanceof String[] tokens) {
      return !wholeItems && Cells.areProse(tokens) ? String.join("\n", tokens) : tokens;
    }
    if (cell != null && !Cells.isSingle(cell)) {
      throw refusal(cell, column, "is neither a text nor a list of words. Correct it");
    }
    return wholeItems ? new String[] {Cells.text(cell)} : Cells.text(cell);
  }

  /** Whether a name finds a column. The readers prefer a column that has the very name. */
  public static boolean isSameColumn(String one, String other) {
    return Trimming.isSameName(one, other);
  }

  private static MissingValues missing(List<String> markers) {
    return new MissingValues(new InputSettings.Missing(InputSettings.Policy.IMPUTE, markers));
  }

  private static UserError refusal(@Nullable Object cell, String column, String problem) {
    String value = Cells.isSingle(cell) ? Messages.quote(Cells.text(cell)) : "The value";
    return new UserError(value + " in column " + Messages.quote(column) + " " + problem + ".");
  }
}
