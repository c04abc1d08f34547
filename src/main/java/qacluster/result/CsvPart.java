package qacluster.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file with a header. Spark's writer makes several objects of each cell, which for k
 * probabilities a row takes longer than the fit.
 */
final class CsvPart implements TableWriter.Part {
  /** Rounding moves the sum of a row's probabilities by no more than one part in this. */
  private static final int SUM_ACCURACY = 100_000;

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\\r\\n]|\\A(#|\\z)");

  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream out;

  /** For each column of probabilities the power of ten that stands for 1, and 0 for the others. */
  private final int[] units;

  private byte[] bytes = new byte[256];
  private int length;
  private long escapedKeys;

  CsvPart(Path stem, Configuration hadoop, StructType schema) throws IOException {
    StructField[] fields = schema.fields();
    units =
        Arrays.stream(fields)
            .mapToInt(ProbabilityColumn::k)
            .map(k -> k == 0 ? 0 : unit(k))
            .toArray();
    out = stem.getFileSystem(hadoop).create(stem.suffix(".csv"));
    Stream.of(fields)
        .flatMap(field -> ProbabilityColumn.names(field).stream())
        .forEach(name -> add(quoted(inert(name))));
    bytes[length - 1] = '\n';
  }

  private static int unit(int k) {
    int unit = 10 * SUM_ACCURACY;
    while (k > 2 * (unit / SUM_ACCURACY)) {
      unit *= 10;
    }
    return unit;
  }

  @Override
  public void write(@Nullable Object[] values) throws IOException {
    for (int column = 0; column < units.length; column++) {
      Object value = values[column];
      if (units[column] > 0 && value instanceof Vector vector) {
        for (double probability : vector.toArray()) {
          addProbability(probability, units[column]);
        }
      } else if (units[column] > 0 && value instanceof Double probability) {
        addProbability(probability, units[column]);
      } else if (value instanceof Vector list) {
        add(quoted(Arrays.toString(list.toArray())));
      } else if (value instanceof String[] words) {
        add(quoted(ResultFolder.JSON.writeValueAsString(words)));
      } else if (value instanceof String text) {
        String written = inert(text);
        escapedKeys += column == 0 && written.length() > text.length() ? 1 : 0;
        add(quoted(written));
      } else {
        add(value == null ? "" : value.toString());
      }
    }
    bytes[length - 1] = '\n';
    if (length >= BUFFER_BYTES) {
      out.write(bytes, 0, length);
      length = 0;
    }
  }

  /** Puts an apostrophe before text that a spreadsheet would run; removing it gives the text. */
  private static String inert(String text) {
    return CsvText.isFormula(text) ? "'" + text : text;
  }

  @Override
  public long escapedKeys() {
    return escapedKeys;
  }

  private static String quoted(String text) {
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write(bytes, 0, length);
    }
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
      int first = length;
      for (int place = unit; place > 1; place /= 10) {
        length++;
      }
      // From the last digit, since dividing by a constant is far quicker.
      for (int at = length - 1; at >= first; at--, rest /= 10) {
        bytes[at] = (byte) ('0' + rest % 10);
      }
      while (bytes[length - 1] == '0') {
        length--;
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
