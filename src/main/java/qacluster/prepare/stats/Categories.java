package qacluster.prepare.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import qacluster.table.RowTable;

/**
 * The categorical columns that make up the last entries of a vector.
 *
 * @param levels of each column
 * @param oneHot whether each level has an entry, or each column one with its level's number
 */
public record Categories(List<String> names, List<List<String>> levels, boolean oneHot)
    implements Serializable {
  public static final Categories NONE = new Categories(List.of(), List.of(), false);

  /** In place of a level's number. */
  public static final int UNOBSERVED = -1;

  private static final String KEY = "qaCategories";
  private static final String NAME = "name";
  private static final String LEVELS = "levels";
  private static final String ONE_HOT = "qaOneHot";

  /** Those that {@link #marking} has left on a column. */
  public static Categories of(StructField field) {
    Metadata marks = field.metadata();
    if (!marks.contains(KEY)) {
      return NONE;
    }
    List<Metadata> columns = List.of(marks.getMetadataArray(KEY));
    return new Categories(
        columns.stream().map(column -> column.getString(NAME)).toList(),
        columns.stream().map(column -> List.of(column.getStringArray(LEVELS))).toList(),
        marks.getBoolean(ONE_HOT));
  }

  /** None if the table lacks the column. */
  public static Categories of(RowTable table, String column) {
    return table.ifPresent(column).isEmpty() ? NONE : of(table.schema().apply(column));
  }

  public StructField marking(StructField field) {
    Metadata[] columns = new Metadata[size()];
    Arrays.setAll(
        columns,
        column ->
            new MetadataBuilder()
                .putString(NAME, names.get(column))
                .putStringArray(LEVELS, levels.get(column).toArray(String[]::new))
                .build());
    return new StructField(
        field.name(),
        field.dataType(),
        field.nullable(),
        new MetadataBuilder()
            .withMetadata(field.metadata())
            .putMetadataArray(KEY, columns)
            .putBoolean(ONE_HOT, oneHot)
            .build());
  }

  public int size() {
    return names.size();
  }

  public boolean isEmpty() {
    return names.isEmpty();
  }

  public int[] levelCounts() {
    return levels.stream().mapToInt(List::size).toArray();
  }

  /** Of all columns together. */
  public int allLevels() {
    int all = 0;
    for (List<String> own : levels) {
      all += own.size();
    }
    return all;
  }

  /** How many entries of a vector they take. */
  public int width() {
    return oneHot ? allLevels() : size();
  }

  /** Such as "odor" + {@code sign} + "foul", for every level. */
  public List<String> levelNames(String sign) {
    return IntStream.range(0, size())
        .boxed()
        .flatMap(
            column -> levels.get(column).stream().map(level -> names.get(column) + sign + level))
        .toList();
  }

  /** The number of each column's level in a vector. One-hot, a gap has a part of every level. */
  public int[] codes(Vector encoded) {
    double[] entries = encoded.toArray();
    int[] codes = new int[size()];
    for (int column = 0, at = entries.length - width(); column < codes.length; column++) {
      if (oneHot) {
        int present = 0;
        for (int level = 0; level < levels.get(column).size(); level++) {
          if (entries[at++] != 0) {
            codes[column] = present++ == 0 ? level : UNOBSERVED;
          }
        }
      } else {
        codes[column] = (int) entries[at++];
      }
    }
    return codes;
  }

  /**
   * The first so many numbers, then 1 or 0 for every level, or NaN where its column is unobserved.
   */
  public double[] withIndicators(Vector numbers, int count, Vector encoded) {
    if (isEmpty()) {
      return numbers.toArray();
    }
    double[] point = new double[count + allLevels()];
    System.arraycopy(numbers.toArray(), 0, point, 0, count);
    int[] codes = codes(encoded);
    for (int column = 0, at = count; column < codes.length; at += levels.get(column++).size()) {
      if (codes[column] == UNOBSERVED) {
        Arrays.fill(point, at, at + levels.get(column).size(), Double.NaN);
      } else {
        point[at + codes[column]] = 1;
      }
    }
    return point;
  }
}
