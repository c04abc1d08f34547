package qacluster.result;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;

/**
 * Marks a column of probabilities for {@link TableFormat}. It holds one of a row's k, or a vector
 * of all, which is written as the columns {@code NAME_0}, {@code NAME_1} and so on.
 */
public final class ProbabilityColumn {
  private static final String KEY = "probabilities";

  private ProbabilityColumn() {}

  /** One of k probabilities. */
  public static StructField one(String name, int k) {
    return new StructField(
        name, DataTypes.DoubleType, true, new MetadataBuilder().putLong(KEY, k).build());
  }

  public static StructField all(String name, int k) {
    return new StructField(name, SQLDataTypes.VectorType(), true, one(name, k).metadata());
  }

  /** The k of a marked column, and 0 for any other. */
  static int k(StructField field) {
    return field.metadata().contains(KEY) ? (int) field.metadata().getLong(KEY) : 0;
  }

  static boolean isVector(StructField field) {
    return k(field) > 0 && field.dataType().equals(SQLDataTypes.VectorType());
  }

  /** The columns that any field is written as. */
  public static List<String> names(StructField field) {
    return isVector(field)
        ? IntStream.range(0, k(field)).mapToObj(c -> field.name() + "_" + c).toList()
        : List.of(field.name());
  }
}
