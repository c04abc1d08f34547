package qacluster.input.schema;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds to a row's content the text of each of its categories, whose values come last. */
record CategoryMaker(RowMaker.ContentMaker content, List<String> names, MissingValues missing)
    implements RowMaker.ContentMaker {
  @Override
  public Object @Nullable [] make(@Nullable Object[] values, Cells cells) {
    int own = values.length - names.size();
    Object[] made = content.make(Arrays.copyOf(values, own), cells);
    if (made == null) {
      return null;
    }
    Object[] all = Arrays.copyOf(made, made.length + names.size());
    for (int column = 0; column < names.size(); column++) {
      Object value = values[own + column];
      all[made.length + column] =
          missing.isMissingLevel(value) ? "" : RowMaker.single(cells, names.get(column), value);
    }
    return all;
  }
}
