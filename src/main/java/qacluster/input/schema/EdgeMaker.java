package qacluster.input.schema;

import org.jspecify.annotations.Nullable;
import qacluster.input.InputSettings;
import qacluster.input.files.Trimming;

/** Makes the source, target and weight of an edge. {@code weights} has one column or none. */
record EdgeMaker(String source, String target, NumberColumns weights)
    implements RowMaker.ContentMaker {
  @Override
  public Object @Nullable [] make(@Nullable Object[] values, Cells cells) {
    String from = Trimming.clean(RowMaker.single(cells, source, values[0]));
    String to = Trimming.clean(RowMaker.single(cells, target, values[1]));
    boolean weighted = values.length > 2;
    if (from.isEmpty() || to.isEmpty() || (weighted && weights.missing().isMissing(values[2]))) {
      if (weights.missing().policy() == InputSettings.Policy.DROP) {
        return null;
      }
      throw cells.fault(
          "the edge lacks a vertex or its weight. Pass --missing drop to leave out such rows");
    }
    double weight = weighted ? weights.read(0, values[2], cells) : 1;
    if (weight < 0) {
      throw cells.fault(
          "the weight " + Cells.text(weight) + " is negative. Weights are similarities from 0 up");
    }
    return Double.isNaN(weight) ? null : new Object[] {from, to, weight};
  }
}
