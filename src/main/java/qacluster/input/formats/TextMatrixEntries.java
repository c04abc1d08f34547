package qacluster.input.formats;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import qacluster.Messages;
import qacluster.input.files.Lines;
import qacluster.input.schema.NumberParser;

/** The entries of one chunk of a UCI corpus or a Matrix Market file. */
final class TextMatrixEntries extends MatrixEntries {
  private final Lines lines;
  private final MatrixHeader header;
  private final boolean uci;

  TextMatrixEntries(Lines lines, MatrixHeader header, boolean uci, boolean counts) {
    super(counts);
    this.lines = lines;
    this.header = header;
    this.uci = uci;
    lines.head(uci ? MatrixHeader::ofUci : MatrixHeader::ofMatrixMarket);
    row = header.firstStoredRow(0) - 1;
  }

  @Override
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
    if (!header.dense()) {
      row = index(fields[0], uci ? "document" : "row", header.rows());
      column = index(fields[1], uci ? "word" : "column", header.columns());
    } else if (++row >= header.rows()) {
      row = header.firstStoredRow(++column);
    }
    String last = fields[fields.length - 1];
    value = header.pattern() ? 1 : NumberParser.parsePlain(last);
    checkValue(() -> last, lines::fault);
    return true;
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
