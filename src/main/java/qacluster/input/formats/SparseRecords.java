package qacluster.input.formats;

import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;
import qacluster.input.schema.NumberParser;

/** Lines of {@code index:value} pairs, led by a label in LIBSVM and by their number in LDA-C. */
public final class SparseRecords implements Records {
  private static final String[] LABELLED = {Input.LABEL, Input.FEATURES};

  private final Lines lines;
  private final boolean ldac;
  private final int firstIndex;

  public SparseRecords(Lines lines, boolean ldac, int firstIndex) {
    this.lines = lines;
    this.ldac = ldac;
    this.firstIndex = firstIndex;
  }

  @Override
  public @Nullable Cells next() {
    for (String line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
      String[] fields = StringUtils.split(StringUtils.substringBefore(line, "#"));
      if (fields.length > 0) {
        return parse(fields);
      }
    }
    return null;
  }

  private Cells parse(String[] fields) {
    if (ldac && !fields[0].equals(Integer.toString(fields.length - 1))) {
      throw lines.fault(
          Messages.format(
              "an LDA-C line begins with its number of pairs, which is %d, not %s. For labels pass --format libsvm",
              fields.length - 1, Messages.quote(fields[0])));
    }
    boolean led = fields[0].indexOf(':') < 0;
    if (led && fields.length == 1 && !NumberParser.shape(fields[0]).isNumber()) {
      throw notAPair(fields[0]);
    }
    int from = led ? 1 : 0;
    from += from < fields.length && fields[from].startsWith("qid:") ? 1 : 0;
    return new Cells(
        LABELLED,
        new @Nullable Object[] {led && !ldac ? fields[0] : null, pairs(fields, from)},
        lines.number());
  }

  private Cells.SparseEntries pairs(String[] fields, int from) {
    // Index and position share a long, so that one primitive sort orders the pairs.
    long[] order = new long[fields.length - from];
    Arrays.setAll(order, i -> (long) index(fields[from + i]) << 32 | (from + i));
    Arrays.sort(order);
    int[] indices = new int[order.length];
    double[] values = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      String field = fields[(int) order[i]];
      indices[i] = (int) (order[i] >> 32);
      if (i > 0 && indices[i] == indices[i - 1]) {
        throw lines.fault("index " + (indices[i] + firstIndex) + " occurs twice. Keep one");
      }
      String value = field.substring(field.indexOf(':') + 1);
      values[i] = NumberParser.parsePlain(value);
      if (Double.isNaN(values[i]) && !value.equalsIgnoreCase("nan")) {
        throw notAPair(field);
      }
    }
    return new Cells.SparseEntries(indices, values);
  }

  private int index(String field) {
    int index = NumberUtils.toInt(field.substring(0, Math.max(0, field.indexOf(':'))), -1);
    if (index < 0 || index == Integer.MAX_VALUE) {
      throw notAPair(field);
    }
    if (index < firstIndex) {
      throw lines.fault("LIBSVM indices start at 1. If this file counts from 0, pass --zero-based");
    }
    return index - firstIndex;
  }

  private RowFault notAPair(String field) {
    return lines.fault(
        Messages.quote(field) + " is not index:number. Correct it, or name another --format");
  }
}
