package qacluster.input.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.files.RowFault;
import qacluster.input.files.Trimming;
import qacluster.table.JavaSerde;
import qacluster.table.Packer;

/**
 * Turns cells into an id, a label, kept columns and content, or throws the {@link RowFault} that
 * prevents it.
 */
final class RowMaker implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Makes the content columns of a row. */
  interface ContentMaker extends Serializable {
    /** The content made of {@code values}, or null to drop the row. */
    Object @Nullable [] make(@Nullable Object[] values, Cells cells);
  }

  private final @Nullable String id;
  private final boolean longIds;
  private final @Nullable String label;
  private final boolean labelsAreWords;
  private final String[] columns;
  private final KeptColumns kept;
  private final ContentMaker content;
  private final MissingValues missing;
  private transient String @Nullable [] lastNames;
  private transient int @Nullable [] positions;

  RowMaker(
      ColumnRoles roles,
      boolean typed,
      List<ColumnProfile> used,
      ContentMaker content,
      KeptColumns kept,
      MissingValues missing) {
    this.kept = kept;
    id = roles.id == null ? null : roles.id.name;
    longIds = roles.id == null || roles.id.fitsLong(typed);
    label = roles.label == null ? null : roles.label.name;
    labelsAreWords = roles.label != null && roles.label.type() == ColumnProfile.Type.TEXT;
    columns = used.stream().map(column -> column.name).toArray(String[]::new);
    this.content = content;
    this.missing = missing;
  }

  boolean makesTheSameRowsAs(RowMaker other) {
    return Arrays.equals(JavaSerde.encode(this), JavaSerde.encode(other));
  }

  /** The columns that come before the content. */
  StructType leadingColumns() {
    StructType schema =
        new StructType().add(Input.ID, longIds ? DataTypes.LongType : DataTypes.StringType, false);
    return kept.appendedTo(label == null ? schema : schema.add(Input.LABEL, DataTypes.StringType));
  }

  /** Null if the row is dropped. */
  @Nullable Row row(Cells cells) {
    int[] at = positions(cells.names());
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = valueAt(cells, at[i]);
    }
    Object[] made = content.make(values, cells);
    if (made == null) {
      return null;
    }
    int firstKept = label == null ? 1 : 2;
    int leading = firstKept + kept.names().size();
    @Nullable Object[] row = new Object[leading + made.length];
    row[0] = id == null ? Packer.ROW_NUMBER : id(cells, id, valueAt(cells, at[columns.length]));
    if (label != null) {
      row[1] = label(cells, label, valueAt(cells, at[columns.length + 1]));
    }
    for (int i = 0; firstKept + i < leading; i++) {
      row[firstKept + i] = kept.value(i, valueAt(cells, at[columns.length + 2 + i]), cells);
    }
    System.arraycopy(made, 0, row, leading, made.length);
    return RowFactory.create(row);
  }

  private Object id(Cells cells, String column, @Nullable Object value) {
    String text = single(cells, column, value);
    if (text.isEmpty() || (value instanceof Double real && real.isNaN())) {
      throw cells.fault(
          "the id in column "
              + Messages.quote(column)
              + " is missing. Fill it in, or number the rows with --ignore-columns");
    }
    Object read = longIds ? Cells.whole(text) : text;
    if (read == null) {
      // Only a plan that was guessed from the first rows comes here, and is then made anew.
      throw cells.fault("the id in column " + Messages.quote(column) + " is no whole number");
    }
    return read;
  }

  private @Nullable String label(Cells cells, String column, @Nullable Object value) {
    return (labelsAreWords ? missing.isMissingLabel(value) : missing.isMissing(value))
        ? null
        : Trimming.clean(single(cells, column, value));
  }

  /** The text of a value that must not be a list. */
  static String single(Cells cells, String column, @Nullable Object value) {
    if (value != null && !Cells.isSingle(value)) {
      throw cells.fault(
          "column "
              + Messages.quote(column)
              + " holds a list or nested value where one value is needed. Name another column, or pass --ignore-columns");
    }
    return Cells.text(value);
  }

  private static @Nullable Object valueAt(Cells cells, int position) {
    return position < 0 ? null : cells.values()[position];
  }

  /**
   * Where the content columns, the id, the label and the kept ones stand among these names; -1 if
   * absent.
   */
  private int[] positions(String[] names) {
    if (positions == null || names != lastNames) {
      Map<@Nullable String, Integer> index = new HashMap<>();
      for (int i = 0; i < names.length; i++) {
        index.put(names[i], i);
      }
      positions =
          Stream.concat(
                  Arrays.stream(columns),
                  Stream.concat(Stream.of(id, label), kept.names().stream()))
              .mapToInt(name -> index.getOrDefault(name, -1))
              .toArray();
      lastNames = names;
    }
    return positions;
  }
}
