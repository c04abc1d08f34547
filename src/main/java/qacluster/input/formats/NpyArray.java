package qacluster.input.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.input.Input;
import qacluster.input.InputLimits;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;

/** The numbers of a NumPy file, row by row in whatever order they are stored. */
public final class NpyArray {
  private static final String[] NAMES = {Input.FEATURES};
  private static final int MAX_HEADER_BYTES = 10_000;
  private static final int VALUES_AT_ONCE = 1 << 14;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\(((?:\\d{1,18}L?(?:, *| *(?=\\)))){1,3})\\)");

  final long[] shape;
  final long size;
  private final int valueBytes;

  private final Lines lines;
  private final String type;
  private final ByteOrder order;
  private final boolean fortran;

  /** The next values; all of them if they are stored column by column. */
  private ByteBuffer held = ByteBuffer.allocate(0);

  private long firstHeld;
  private long given;

  NpyArray(Lines lines) {
    this.lines = lines;
    String header = header(lines);
    Matcher described = TYPE.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    if (!described.find() || !sizes.find()) {
      throw notATable();
    }
    order = described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    type = described.group(2);
    valueBytes = type.charAt(1) - '0';
    shape =
        Stream.of(StringUtils.split(sizes.group(1), "L, ")).mapToLong(Long::parseLong).toArray();
    size = (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    fortran = header.matches("(?s).*'fortran_order': *True.*");
    if (fortran && size > InputLimits.HELD_BYTES / valueBytes) {
      throw new RowFault(
          0,
          "an array in Fortran order is limited to "
              + InputLimits.HELD_SIZE
              + ". Save it after numpy.ascontiguousarray");
    }
    holdNext();
  }

  /** The rows of an array with one or two dimensions. */
  public static Records rows(Lines lines) {
    NpyArray array = new NpyArray(lines);
    if (array.shape.length > 2) {
      throw notATable();
    }
    long width = array.shape.length == 1 ? 1 : array.shape[1];
    if (width == 0 || width > InputLimits.RECORD_BYTES / array.valueBytes) {
      throw new RowFault(
          0,
          "a row has no values, or more than the limit of "
              + InputLimits.RECORD_SIZE
              + ". Reshape the array");
    }
    return () -> {
      if (!array.hasNext()) {
        return null;
      }
      double[] row = new double[(int) width];
      Arrays.setAll(row, column -> array.next());
      return new Cells(NAMES, new Object[] {Vectors.dense(row)}, array.given / width);
    };
  }

  private static RowFault notATable() {
    return new RowFault(
        0,
        "this is not an array of numbers with one or two dimensions. Save it with numpy.save after astype(float) and reshape");
  }

  /** The content of a file that holds one short word, as bytes or as Unicode. */
  static String word(Lines lines) {
    header(lines);
    return new String(readUpTo(lines, MAX_HEADER_BYTES), StandardCharsets.ISO_8859_1)
        .replace("\0", "");
  }

  boolean hasNext() {
    return given < size;
  }

  double next() {
    if ((given - firstHeld) * valueBytes == held.limit()) {
      holdNext();
    }
    long position = fortran ? columnMajor(given) : given - firstHeld;
    given++;
    return value(held, (int) position * valueBytes);
  }

  private long columnMajor(long rowMajor) {
    long position = 0;
    long rest = rowMajor;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      position = position * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return position;
  }

  private void holdNext() {
    int count = (int) (fortran ? size : Math.min(size - given, VALUES_AT_ONCE));
    held = ByteBuffer.wrap(read(lines, count * valueBytes)).order(order);
    firstHeld = given;
    if (given + count == size && readUpTo(lines, 1).length > 0) {
      throw new RowFault(0, "more data follows the array. Save one array to a file");
    }
  }

  private static String header(Lines lines) {
    byte[] start = read(lines, FileOpener.NPY_MAGIC.length() + 2);
    if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(FileOpener.NPY_MAGIC)) {
      throw new RowFault(0, "this is not a NumPy file. Name another --format");
    }
    int length =
        ByteBuffer.wrap(
                Arrays.copyOf(
                    read(lines, start[start.length - 2] == 1 ? Short.BYTES : Integer.BYTES),
                    Integer.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    return new String(
        read(lines, Math.max(0, Math.min(length, MAX_HEADER_BYTES))), StandardCharsets.ISO_8859_1);
  }

  private static byte[] read(Lines lines, int count) {
    byte[] all = readUpTo(lines, count);
    if (all.length < count) {
      throw new RowFault(0, "the array is cut short. Copy the file again");
    }
    return all;
  }

  private static byte[] readUpTo(Lines lines, int count) {
    try {
      return lines.stream().readNBytes(count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
  static double half(short bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
