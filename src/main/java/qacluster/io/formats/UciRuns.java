package qacluster.io.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.io.InputLimits;
import qacluster.io.files.Lines;
import qacluster.io.schema.InputFaults;
import qacluster.io.schema.NumberParser;
import scala.Tuple2;

/** The rows of one chunk of a UCI file, gathered into runs that belong to one document. */
final class UciRuns {
  /** What the header announces. */
  record Sizes(long documents, long words, long rows) implements Serializable {}

  private final Lines lines;
  private final Sizes sizes;
  private long document;
  private long count;

  /** The row read ahead: its word's index in the high half and its count in the low half. */
  private long entry;

  private boolean hasRow;

  UciRuns(Lines lines, Sizes sizes) {
    this.lines = lines;
    this.sizes = sizes;
    lines.head(UciRuns::readSizes);
    advance();
  }

  static Sizes readSizes(Lines lines) {
    long[] sizes = new long[3];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = NumberUtils.toLong(lines.nextFilled(), -1);
      if (sizes[i] < 0) {
        throw lines.fault(
            "a UCI file begins with the numbers of documents, words and rows, each on its own line. Correct it, or name another --format");
      }
    }
    return new Sizes(sizes[0], sizes[1], sizes[2]);
  }

  /** The next run under its document's number from 0, or null after the last. */
  @Nullable Tuple2<Long, long[]> next() {
    if (!hasRow) {
      return null;
    }
    long own = document;
    long tokens = 0;
    LongStream.Builder entries = LongStream.builder();
    while (hasRow && document == own) {
      tokens += count;
      if (tokens > InputLimits.DOCUMENT_TOKENS) {
        throw lines.fault(InputFaults.longDocumentFault());
      }
      entries.add(entry);
      advance();
    }
    return new Tuple2<>(own, entries.build().toArray());
  }

  long countRows() {
    long rows = 0;
    for (Tuple2<Long, long[]> run = next(); run != null; run = next()) {
      rows += run._2().length;
    }
    return rows;
  }

  /** The counts of a document from the entries of all its runs. Repeats of a word add up. */
  static Vector vector(long[] entries, int words) {
    Arrays.sort(entries);
    int[] indices = new int[entries.length];
    double[] counts = new double[entries.length];
    int size = 0;
    for (long entry : entries) {
      int word = (int) (entry >> 32);
      if ((int) entry > 0) {
        if (size == 0 || indices[size - 1] != word) {
          indices[size++] = word;
        }
        counts[size - 1] += (int) entry;
      }
    }
    return new SparseVector(words, Arrays.copyOf(indices, size), Arrays.copyOf(counts, size));
  }

  private void advance() {
    String line = lines.nextFilled();
    hasRow = line != null;
    if (line == null) {
      return;
    }
    String[] fields = StringUtils.split(line, " \t");
    if (fields.length != 3) {
      throw lines.fault(
          Messages.quote(line) + " is not a document, a word and a count. Correct it");
    }
    document = index(fields[0], "document", sizes.documents());
    long word = index(fields[1], "word", sizes.words());
    double value = fields[2].indexOf(',') < 0 ? NumberParser.parse(fields[2], false) : Double.NaN;
    String fault =
        Double.isNaN(value)
            ? Messages.quote(fields[2]) + " is not a word count. Correct it"
            : InputFaults.countFault(value);
    if (fault != null) {
      throw lines.fault(fault);
    }
    count = (int) value;
    entry = word << 32 | count;
  }

  private long index(String field, String what, long limit) {
    long number = NumberUtils.toLong(field, 0);
    if (number < 1 || number > limit) {
      throw lines.fault(
          Messages.format(
              "%s %s is not a number from 1 to %d, as the header has it. Correct the row or the header",
              what, Messages.quote(field), limit));
    }
    return number - 1;
  }
}
