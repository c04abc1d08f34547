package qacluster.input.schema;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputLimits;
import qacluster.input.files.Trimming;

/** The profiles of a table's columns, in the order of their first appearance. */
final class TableProfile implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, ColumnProfile> columns = new LinkedHashMap<>();
  private long rows;
  private transient String @Nullable [] lastNames;
  private transient ColumnProfile @Nullable [] lastColumns;

  void merge(TableProfile later) {
    rows += later.rows;
    later.columns.forEach(
        (name, column) -> columns.computeIfAbsent(name, ColumnProfile::new).merge(column));
  }

  void add(Cells cells, MissingValues missing) {
    if (lastColumns == null || cells.names() != lastNames) {
      lastNames = cells.names();
      lastColumns =
          Arrays.stream(lastNames)
              .map(name -> columns.computeIfAbsent(name, ColumnProfile::new))
              .toArray(ColumnProfile[]::new);
      if (columns.size() > InputLimits.COLUMNS) {
        throw cells.fault(
            Messages.format(
                "the table has more than the limit of %,d columns. Write wide data as LIBSVM",
                InputLimits.COLUMNS));
      }
    }
    for (int i = 0; i < lastColumns.length; i++) {
      lastColumns[i].add(cells.values()[i], missing);
    }
    rows++;
  }

  long rows() {
    return rows;
  }

  List<ColumnProfile> columns() {
    return new ArrayList<>(columns.values());
  }

  /** {@code asker} is the option that names it, and {@code source} the table. */
  ColumnProfile require(String asker, String name, String source) {
    ColumnProfile column = find(name);
    if (column == null) {
      throw new UserError(
          Messages.format(
              "%s names the column %s, which %s lacks. Its columns are %s.",
              asker, Messages.quote(name), source, Messages.list(columns.keySet())));
    }
    return column;
  }

  /** The column of that name, in any case if none has it exactly. */
  @Nullable ColumnProfile find(String name) {
    ColumnProfile exact = columns.get(name);

    return exact != null
        ? exact
        : columns.values().stream()
            .filter(column -> Trimming.isSameName(column.name, name))
            .findFirst()
            .orElse(null);
  }
}
