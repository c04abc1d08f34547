package qacluster.input.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.input.InputSettings;

/**
 * Adds to a row's content its weight and the start of a text that describes it. Their values come
 * last. {@code weights} has one column or none.
 */
record SideColumns(RowMaker.ContentMaker content, NumberColumns weights, boolean hasText)
    implements RowMaker.ContentMaker {

  @Override
  public Object @Nullable [] make(@Nullable Object[] values, Cells cells) {
    int own = values.length - weights.names().length - (hasText ? 1 : 0);
    Object[] made = content.make(Arrays.copyOf(values, own), cells);
    if (made == null) {
      return null;
    }
    List<Object> all = new ArrayList<>(List.of(made));
    if (weights.names().length > 0) {
      double weight = weight(values[own], cells);
      if (Double.isNaN(weight) && weights.missing().policy() == InputSettings.Policy.DROP) {
        return null;
      }
      if (!(weight >= 0 && weight <= RowLimits.MAX_WEIGHT)) {
        throw cells.fault(
            "the weight in column "
                + Messages.quote(weights.names()[0])
                + " is "
                + (Double.isNaN(weight)
                    ? "missing. Fill it in, or pass --missing drop"
                    : Cells.text(weight) + ". Give one from 0 to 1e15"));
      }
      all.add(weight);
    }
    if (hasText) {
      all.add(StringUtils.left(text(values[values.length - 1]), RowLimits.MAX_TEXT_CHARACTERS));
    }
    return all.toArray();
  }

  private double weight(@Nullable Object value, Cells cells) {
    if (value == null && weights.names()[0].equals(ColumnRoles.ROW_WEIGHT)) {
      return 1;
    }
    return weights.missing().isMissing(value) ? Double.NaN : weights.read(0, value, cells);
  }

  /** A description is never worth refusing a row for. */
  private static String text(@Nullable Object value) {
    if (value instanceof String[] tokens) {
      return String.join(" ", tokens);
    }
    return value != null && Cells.isSingle(value) ? Cells.text(value) : "";
  }
}
