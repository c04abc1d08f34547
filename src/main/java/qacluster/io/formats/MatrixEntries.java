package qacluster.io.formats;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import qacluster.Messages;
import qacluster.io.InputLimits;
import qacluster.io.files.Lines;
import qacluster.io.schema.InputFaults;
import qacluster.io.schema.NumberParser;

/** The entries of one chunk of a matrix, one at a time. Rows and columns count from 0. */
final class MatrixEntries {
  private final Lines lines;
  private final MatrixHeader header;
  private final boolean uci;
  private final boolean counts;

  long row;
  long column;
  double value;

  /** How many have been read. */
  long count;

  /** With {@code counts}, the values must be word counts. */
  MatrixEntries(Lines lines, MatrixHeader header, boolean uci, boolean counts) {
    this.lines = lines;
    this.header = header;
    this.uci = uci;
    this.counts = counts;
    lines.head(uci ? MatrixHeader::ofUci : MatrixHeader::ofMatrixMarket);
  }

  /** False after the last. */
  boolean advance() {
    String line = lines.nextFilled();
    if (line == null) {
      return false;
    }
    String[] fields = StringUtils.split(line, " \t");
    if (fields.length != (header.dense() ? 1 : header.pattern() ? 2 : 3)) {
      throw lines.fault(
          Messages.quote(line)
              + (uci
                  ? " is not a document, a word and a count"
                  : " is not an entry as the banner describes them")
              + ". Correct it");
    }
    row =
        header.dense()
            ? count % Math.max(1, header.rows())
            : index(fields[0], uci ? "document" : "row", header.rows());
    column =
        header.dense()
            ? count / Math.max(1, header.rows())
            : index(fields[1], uci ? "word" : "column", header.columns());
    value = header.pattern() ? 1 : value(fields[fields.length - 1]);
    count++;
    return true;
  }

  private double value(String field) {
    double number = field.indexOf(',') < 0 ? NumberParser.parse(field, false) : Double.NaN;
    String fault =
        Double.isNaN(number)
            ? Messages.quote(field)
                + " is not a "
                + (counts ? "word count" : "number")
                + ". Correct it"
            : !counts
                ? null
                : number > InputLimits.DOCUMENT_TOKENS
                    ? InputFaults.longDocumentFault()
                    : InputFaults.countFault(number);
    if (fault != null) {
      throw lines.fault(fault);
    }
    return number;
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
