package qacluster.table;

import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/** Reads plain values from Spark SQL's own rows. Its public ones box every number of an array. */
public final class SqlValues {
  private SqlValues() {}

  /** Reads one field. */
  public interface Reader {
    @Nullable Object read(SpecializedGetters row, int field);
  }

  /** Each row is valid only until the next. */
  public static JavaRDD<InternalRow> rows(Dataset<?> dataset) {
    return dataset.queryExecution().toRdd().toJavaRDD();
  }

  /** The zone in which a session shows times. An executor's own may be any other. */
  public static ZoneId zoneOf(SparkSession spark) {
    return ZoneId.of(spark.conf().get("spark.sql.session.timeZone"), ZoneId.SHORT_IDS);
  }

  /** A null among numbers becomes NaN, and one among words is left out. */
  public static Reader of(DataType type, ZoneId zone) {
    Reader present = ofPresent(type, zone);
    return (row, field) -> row.isNullAt(field) ? null : present.read(row, field);
  }

  private static Reader ofPresent(DataType type, ZoneId zone) {
    if (type instanceof ArrayType array && array.elementType() instanceof NumericType element) {
      Reader numbers = ofPresent(element, zone);
      return (row, field) -> vector(row.getArray(field), element, numbers);
    }
    if (type instanceof ArrayType array && array.elementType() instanceof StringType) {
      return (row, field) -> {
        ArrayData words = row.getArray(field);
        return IntStream.range(0, words.numElements())
            .filter(i -> !words.isNullAt(i))
            .mapToObj(i -> words.getUTF8String(i).toString())
            .toArray(String[]::new);
      };
    }
    Function1<Object, Object> converter = CatalystTypeConverters.createToScalaConverter(type);
    return (row, field) -> {
      Object value = converter.apply(row.get(field, type));
      return value instanceof Timestamp time
          ? new ZonedTimestamp(
              time, Instant.EPOCH.plus(row.getLong(field), ChronoUnit.MICROS).atZone(zone))
          : value;
    };
  }

  private static Vector vector(ArrayData array, DataType type, Reader numbers) {
    double[] values =
        type instanceof DoubleType ? array.toDoubleArray() : new double[array.numElements()];
    if (type instanceof FloatType) {
      float[] floats = array.toFloatArray();
      for (int i = 0; i < values.length; i++) {
        values[i] = floats[i];
      }
    }
    boolean copied = type instanceof DoubleType || type instanceof FloatType;
    // Spark's own arrays hold 0 in place of a null, which spares asking for every other value.
    boolean nullsAreZero = copied && array instanceof UnsafeArrayData;
    for (int i = 0; i < values.length; i++) {
      if ((!nullsAreZero || values[i] == 0) && array.isNullAt(i)) {
        values[i] = Double.NaN;
      } else if (!copied) {
        values[i] = ((Number) Objects.requireNonNull(numbers.read(array, i))).doubleValue();
      }
    }
    return Vectors.dense(values);
  }
}
