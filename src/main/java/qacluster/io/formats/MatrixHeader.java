package qacluster.io.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import qacluster.io.files.Lines;

/**
 * What the top of a UCI corpus or a Matrix Market file announces.
 *
 * @param dense the values come column by column, without their places
 * @param pattern the entries have no values, and stand for 1
 * @param symmetric each entry off the diagonal also stands for its mirror image
 */
record MatrixHeader(
    long rows, long columns, long entries, boolean dense, boolean pattern, boolean symmetric)
    implements Serializable {
  static final String BANNER = "%%MatrixMarket";

  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)"
              + BANNER
              + "\\s+matrix\\s+(coordinate\\s+(real|double|integer|unsigned-integer|pattern)\\s+(general|symmetric)|array\\s+(real|double|integer)\\s+general)");

  static MatrixHeader ofUci(Lines lines) {
    long[] sizes =
        LongStream.generate(() -> NumberUtils.toLong(lines.nextFilled(), -1))
            .limit(3)
            .takeWhile(size -> size >= 0)
            .toArray();
    if (sizes.length < 3) {
      throw lines.fault(
          "a UCI file begins with the numbers of documents, words and rows, each on its own line. Correct it, or name another --format");
    }
    return new MatrixHeader(sizes[0], sizes[1], sizes[2], false, false, false);
  }

  static MatrixHeader ofMatrixMarket(Lines lines) {
    String banner = String.valueOf(lines.nextFilled()).toLowerCase(Locale.ROOT);
    if (!KNOWN.matcher(banner).matches()) {
      throw lines.fault(
          "this is not the banner of a Matrix Market file of real numbers that is general, or sparse and symmetric. Save it as such, or name another --format");
    }
    String line = lines.nextFilled();
    while (line != null && line.startsWith("%")) {
      line = lines.nextFilled();
    }
    boolean dense = banner.contains("array");
    long[] sizes =
        Stream.of(StringUtils.split(String.valueOf(line)))
            .mapToLong(size -> NumberUtils.toLong(size, -1))
            .toArray();
    boolean symmetric = banner.endsWith("symmetric");
    if (sizes.length != (dense ? 2 : 3)
        || Arrays.stream(sizes).anyMatch(size -> size < 0)
        || (symmetric && sizes[0] != sizes[1])) {
      throw lines.fault(
          "this line should give the numbers of rows, columns and, if they are sparse, entries. Correct it");
    }
    return new MatrixHeader(
        sizes[0],
        sizes[1],
        dense ? (long) ((double) sizes[0] * sizes[1]) : sizes[2],
        dense,
        banner.contains("pattern"),
        symmetric);
  }
}
