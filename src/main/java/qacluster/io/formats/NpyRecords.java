package qacluster.io.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.io.Input;
import qacluster.io.InputLimits;
import qacluster.io.files.FileOpener;
import qacluster.io.files.Lines;
import qacluster.io.files.RowFault;
import qacluster.io.schema.Cells;

/** The rows of a NumPy array of numbers with one or two dimensions. */
public final class NpyRecords implements Records {
  private static final String[] NAMES = {Input.FEATURES};
  private static final int MAX_HEADER_BYTES = 10_000;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\((\\d{1,18})L?, *(?:(\\d{1,9})L?,?)? *\\)");

  private final Lines lines;
  private final InputStream in;
  private final String type;
  private final ByteOrder order;
  private final int bytes;
  private final long rows;
  private final int columns;

  /** All values, if they are stored column by column. */
  private final @Nullable ByteBuffer byColumns;

  private long given;

  public NpyRecords(Lines lines) {
    this.lines = lines;
    in = lines.stream();
    String header = header();
    Matcher described = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!described.find() || !shape.find()) {
      throw new RowFault(
          0,
          "this is not an array of numbers with one or two dimensions. Save it with numpy.save after astype(float) and reshape");
    }
    order = described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    type = described.group(2);
    bytes = type.charAt(1) - '0';
    rows = Long.parseLong(shape.group(1));
    columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
    if (columns == 0 || (long) columns * bytes > InputLimits.RECORD_BYTES) {
      throw new RowFault(
          0,
          "a row has no values, or more than the limit of "
              + InputLimits.RECORD_SIZE
              + ". Reshape the array");
    }
    boolean fortran = header.matches("(?s).*'fortran_order': *True.*");
    if (fortran && rows > InputLimits.HELD_BYTES / columns / bytes) {
      throw new RowFault(
          0,
          "an array in Fortran order is limited to "
              + (InputLimits.HELD_BYTES >> 20)
              + " MB. Save it after numpy.ascontiguousarray");
    }
    byColumns = fortran ? ByteBuffer.wrap(read((int) rows * columns * bytes)).order(order) : null;
  }

  private String header() {
    byte[] start = read(FileOpener.NPY_MAGIC.length() + 2);
    if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(FileOpener.NPY_MAGIC)) {
      throw new RowFault(0, "this is not a NumPy file. Name another --format");
    }
    int length =
        ByteBuffer.wrap(
                Arrays.copyOf(
                    read(start[start.length - 2] == 1 ? Short.BYTES : Integer.BYTES),
                    Integer.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    return new String(
        read(Math.max(0, Math.min(length, MAX_HEADER_BYTES))), StandardCharsets.ISO_8859_1);
  }

  /** In pieces, so that a header cannot claim memory that the file does not fill. */
  private byte[] read(int count) {
    byte[] all = readUpTo(count);
    if (all.length < count) {
      throw new RowFault(0, "the array is cut short. Copy the file again");
    }
    return all;
  }

  private byte[] readUpTo(int count) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try {
      for (byte[] piece = {0}; piece.length > 0; lines.endRecord()) {
        piece = in.readNBytes(Math.min(count - all.size(), 1 << 20));
        all.write(piece);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return all.toByteArray();
  }

  @Override
  public @Nullable Cells next() {
    if (given == rows) {
      if (readUpTo(1).length > 0) {
        throw new RowFault(0, "more data follows the array. Save one array to a file");
      }
      return null;
    }
    ByteBuffer values =
        byColumns != null ? byColumns : ByteBuffer.wrap(read(columns * bytes)).order(order);
    double[] row = new double[columns];
    Arrays.setAll(
        row,
        column ->
            value(values, bytes * (byColumns != null ? (int) (column * rows + given) : column)));
    return new Cells(NAMES, new Object[] {Vectors.dense(row)}, ++given);
  }

  private double value(ByteBuffer values, int at) {
    return switch (type) {
      case "f8" -> values.getDouble(at);
      case "f4" -> values.getFloat(at);
      case "f2" -> half(values.getShort(at));
      case "i8" -> (double) values.getLong(at);
      case "i4" -> values.getInt(at);
      case "i2" -> values.getShort(at);
      case "i1" -> values.get(at);
      case "u8" -> values.getLong(at) + (values.getLong(at) < 0 ? 0x1p64 : 0);
      case "u4" -> (double) Integer.toUnsignedLong(values.getInt(at));
      case "u2" -> Short.toUnsignedInt(values.getShort(at));
      default -> Byte.toUnsignedInt(values.get(at));
    };
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
