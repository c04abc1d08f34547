package qacluster.input.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.table.JavaSerde;

/** Turns cells into a row, or throws the {@link RowFault} that prevents it. */
final class RowMaker implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In place of a value: the row is left out. */
  static final Object DROP = new Object();

  /** Makes a value of those in its sources. One that the row lacks is null. */
  interface Maker extends Serializable {
    @Nullable Object make(@Nullable Object[] values, Cells cells);
  }

  /** A column of the rows, and the input's columns that it is made of. */
  record Column(StructField field, List<String> sources, Maker maker) {}

  private final List<List<String>> sources;
  private final List<Maker> makers;
  private final int firstOfContent;
  private transient String @Nullable [] lastNames;
  private transient int @Nullable [][] positions;

  RowMaker(List<Column> leading, List<Column> content) {
    List<Column> all = Stream.concat(leading.stream(), content.stream()).toList();
    sources = all.stream().map(Column::sources).toList();
    makers = all.stream().map(Column::maker).toList();
    firstOfContent = leading.size();
  }

  static StructType schema(List<Column> leading, List<Column> content) {
    return new StructType(
        Stream.concat(leading.stream(), content.stream())
            .map(Column::field)
            .toArray(StructField[]::new));
  }

  boolean makesTheSameRowsAs(RowMaker other) {
    return Arrays.equals(JavaSerde.encode(this), JavaSerde.encode(other));
  }

  /** Null if the row is dropped. The content is made first, since a dropped row needs no id. */
  @Nullable Row row(Cells cells) {
    int[][] places = positions(cells.names());
    @Nullable Object[] row = new Object[places.length];
    for (int made = 0; made < row.length; made++) {
      int column = (firstOfContent + made) % row.length;
      int[] at = places[column];
      @Nullable Object[] values = new Object[at.length];
      for (int i = 0; i < at.length; i++) {
        values[i] = at[i] < 0 ? null : cells.values()[at[i]];
      }
      row[column] = makers.get(column).make(values, cells);
      if (row[column] == DROP) {
        return null;
      }
    }
    return new GenericRow(row);
  }

  /** Where each column's sources stand among these names; −1 if absent. */
  private int[][] positions(String[] names) {
    if (positions == null || names != lastNames) {
      Map<String, Integer> index = new HashMap<>();
      IntStream.range(0, names.length).forEach(i -> index.put(names[i], i));
      positions =
          sources.stream()
              .map(own -> own.stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray())
              .toArray(int[][]::new);
      lastNames = names;
    }
    return positions;
  }
}
