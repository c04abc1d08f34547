package qacluster.input.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import qacluster.input.files.Lines;

/**
 * What a UCI corpus, a Matrix Market file or a sparse matrix of SciPy announces.
 *
 * @param dense the values come column by column, without their places
 * @param pattern the entries have no values, and stand for 1
 * @param mirror what an entry off the diagonal is multiplied by for its mirror image: 1 if the
 *     matrix is symmetric, −1 if it is skew-symmetric, and else 0
 */
record MatrixHeader(
    long rows, long columns, long entries, boolean dense, boolean pattern, int mirror)
    implements Serializable {
  static final String BANNER = "%%MatrixMarket";

  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)"
              + BANNER
              + "\\s+matrix\\s+((coordinate|array)\\s+(real|double|(unsigned-)?integer)|coordinate\\s+pattern)\\s+(general|(skew-)?symmetric|hermitian)");

  /** Of a dense matrix with a mirror image, only the lower triangle is stored. */
  long firstStoredRow(long column) {
    return mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
  }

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
    return new MatrixHeader(sizes[0], sizes[1], sizes[2], false, false, 0);
  }

  static MatrixHeader ofMatrixMarket(Lines lines) {
    String banner = String.valueOf(lines.nextFilled()).toLowerCase(Locale.ROOT);
    if (!KNOWN.matcher(banner).matches()) {
      throw lines.fault(
          "this is not the banner of a Matrix Market file of real numbers. Save it as such, or name another --format");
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
    int mirror = banner.endsWith("general") ? 0 : banner.contains("skew") ? -1 : 1;
    if (sizes.length != (dense ? 2 : 3)
        || Arrays.stream(sizes).anyMatch(size -> size < 0)
        || (mirror != 0 && sizes[0] != sizes[1])) {
      throw lines.fault(
          "this line should give the numbers of rows, columns and, if they are sparse, entries. Correct it");
    }
    double cells =
        mirror == 0 ? (double) sizes[0] * sizes[1] : sizes[0] / 2.0 * (sizes[0] + mirror);
    return new MatrixHeader(
        sizes[0],
        sizes[1],
        dense ? (long) cells : sizes[2],
        dense,
        banner.contains("pattern"),
        mirror);
  }
}
