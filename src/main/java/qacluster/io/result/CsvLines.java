package qacluster.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.io.Text;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Formats rows as CSV. Spark's writer makes several objects of each cell, which for k probabilities
 * a row takes longer than the fit.
 */
final class CsvLines {
  /** Rounding moves the sum of a row's probabilities by no more than one part in this. */
  private static final int SUM_ACCURACY = 100_000;

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\\r\\n]|\\A(#|\\z)");

  private final StructField[] fields;

  /** For each column of probabilities the power of ten that stands for 1, and 0 for the others. */
  private final int[] units;

  private final Text line = new Text();
  private byte[] bytes = new byte[256];
  private int length;

  CsvLines(StructType schema) {
    fields = schema.fields();
    units =
        Arrays.stream(fields)
            .mapToInt(ProbabilityColumn::k)
            .map(k -> k == 0 ? 0 : unit(k))
            .toArray();
  }

  private static int unit(int k) {
    int unit = 10 * SUM_ACCURACY;
    while (k > 2 * (unit / SUM_ACCURACY)) {
      unit *= 10;
    }
    return unit;
  }

  Text header() {
    return new Text(
        Arrays.stream(fields)
            .flatMap(field -> ProbabilityColumn.names(field).stream())
            .collect(Collectors.joining(",")));
  }

  /** Valid until the next call. */
  Text of(Row row) {
    length = 0;
    for (int column = 0; column < units.length; column++) {
      Object value = row.get(column);
      if (units[column] > 0 && value instanceof Vector vector) {
        for (double probability : vector.toArray()) {
          addProbability(probability, units[column]);
        }
      } else if (units[column] > 0 && value instanceof Double probability) {
        addProbability(probability, units[column]);
      } else if (value instanceof String text && NEEDS_QUOTES.matcher(text).find()) {
        add('"' + text.replace("\"", "\"\"") + '"');
      } else {
        add(value == null ? "" : value.toString());
      }
    }
    line.set(bytes, 0, length - 1);
    return line;
  }

  private void addProbability(double probability, int unit) {
    if (Double.isNaN(probability)) {
      add("NaN");
      return;
    }
    reserve(16);
    int rest = (int) (probability * unit + 0.5);
    bytes[length++] = (byte) (rest < unit ? '0' : '1');
    if (rest > 0 && rest < unit) {
      bytes[length++] = '.';
      for (int place = unit / 10; rest > 0; place /= 10) {
        bytes[length++] = (byte) ('0' + rest / place);
        rest %= place;
      }
    }
    bytes[length++] = ',';
  }

  private void add(String cell) {
    byte[] encoded = cell.getBytes(UTF_8);
    reserve(encoded.length + 1);
    System.arraycopy(encoded, 0, bytes, length, encoded.length);
    length += encoded.length;
    bytes[length++] = ',';
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + more));
    }
  }
}
