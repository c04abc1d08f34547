package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qacluster.input.SampleFiles.utf8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.SampleFiles;

/** The matrices that SciPy writes. */
class InputMatricesTest extends InputFixture {
  private static final String CSR = "shape=2 2;indptr=0 1 2;indices=1 0;data=3 4";

  /** The arrays are like {@code name=1 2 3 4/2,2/F}, where the shape and the order are optional. */
  private Path npz(String name, String layout, String arrays) {
    Map<String, byte[]> entries = new HashMap<>();
    if (!layout.isEmpty()) {
      entries.put("format.npy", SampleFiles.npy("|S3", false, "", utf8(layout)));
    }
    for (String array : StringUtils.split(arrays, ';')) {
      String[] parts = StringUtils.split(array, "=/");
      String[] numbers = StringUtils.split(parts[1]);
      ByteBuffer values = ByteBuffer.allocate(Double.BYTES * numbers.length);
      Stream.of(numbers).mapToDouble(Double::parseDouble).forEach(values::putDouble);
      String shape = parts.length > 2 ? parts[2] : numbers.length + ",";
      entries.put(
          parts[0] + ".npy", SampleFiles.npy(">f8", parts.length > 3, shape, values.array()));
    }
    return write(name, SampleFiles.zip(entries));
  }

  private static List<String> edges(Path file, String... more) {
    return show(options(file, more).read(LocalSpark.session(), Input.Kind.POINTS_OR_EDGES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      csr | indptr=0 2 2 4 4;indices=2 0 1 2;data=2 1 3 4
      csc | indptr=0 1 2 4;indices=0 2 0 2;data=1 3 2 4
      coo | row=2 0 2 0 2;col=2 0 1 2 2;data=1 1 3 2 3
      coo | coords=0 0 2 2 0 2 1 2/2,4;data=1 2 3 4
      bsr | indptr=0 1 2;indices=0 0;data=1 0 2 0 0 0 0 3 4 0 0 0/2,2,3
      bsr | indptr=0 1 2;indices=0 0;data=1 0 0 0 0 3 0 0 2 4 0 0/2,2,3/F
      dia | offsets=0 2 -1;data=1 0 4 9 9 9 2 0 0 3 0 9/3,4
      """)
  void everySparseLayoutGivesTheMatrixWithRowsFromZero(String layout, String arrays) {
    Path file = npz("m.npz", layout, "shape=4 3;" + arrays);
    assertThat(show(inSmallPartitions(100, () -> points(file))))
        .containsExactly(
            "0|[1.0, 0.0, 2.0]", "1|[0.0, 0.0, 0.0]", "2|[0.0, 3.0, 4.0]", "3|[0.0, 0.0, 0.0]");
  }

  @Test
  void aSparseMatrixIsWordCountsOrAGraph() {
    Path file = npz("m.npz", "csr", CSR);
    Input counts = documents(file);
    assertThat(show(counts)).containsExactly("0|[0.0, 3.0]", "1|[4.0, 0.0]");
    assertThat(counts.firstWordNumber()).isZero();
    assertThat(edges(file)).containsExactly("0|0|1|3.0", "1|1|0|4.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      csr | data=3 0.5     | at [1, 0], 0.5 is not a word count
      csr | data=NaN 1     | at [0, 1], 'NaN' is not a word count
      csr | indices=1 2    | do not fit together
      csr | indices=1      | do not fit together
      csr | indptr=0 1 1   | do not fit together
      csr | indptr=0 1 3   | do not fit together
      csr | indptr=0 2     | do not fit together
      csr | shape=2        | two dimensions
      ''  | shape=2 2      | scipy.sparse.save_npz
      """)
  void aFaultySparseMatrixIsRefused(String layout, String changed, String message) {
    assertThatThrownBy(() -> documents(npz("m.npz", layout, CSR + ";" + changed)))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("m.npz", message);
  }

  @Test
  void aPartOfASparseMatrixOrSeveralOfThemAreRefused() {
    Path file = npz("a.npz", "csr", CSR);
    assertThatThrownBy(() -> points(file + "!/data.npy")).hasMessageContaining("one whole .npz");
    npz("b.npz", "csr", CSR);
    assertThatThrownBy(() -> points(folder)).hasMessageContaining("one whole .npz");
    assertThat(show(points(npz("c.npz", "", "data=5 6;shape=2 1") + "!/data.npy")))
        .containsExactly("0|[5.0]", "1|[6.0]");
  }

  private Path matrixMarket(String lines) {
    return write("m.mtx", "%%MatrixMarket matrix " + lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      array real symmetric/3 3/1/2/3/4/5/6                 | 1 2 3/2 4 5/3 5 6
      array integer hermitian/2 2/1/2/3                    | 1 2/2 3
      array real skew-symmetric/3 3/1/2/3                  | 0 -1 -2/1 0 -3/2 3 0
      coordinate real skew-symmetric/2 2 1/2 1 7           | 0 -7/7 0
      array unsigned-integer general/3 2/1/2/3/4/5/6       | 1 4/2 5/3 6
      """)
  void everyRealKindOfMatrixMarketIsRead(String lines, String matrix) {
    assertThat(show(points(matrixMarket(lines))))
        .map(row -> StringUtils.substringBetween(row, "[", "]").replaceAll("\\.0,?", ""))
        .containsExactly(StringUtils.split(matrix, '/'));
  }

  @Test
  void aSkewSymmetricMatrixIsNeitherCountsNorAGraph() {
    Path file = matrixMarket("coordinate integer skew-symmetric/2 2 1/2 1 7");
    assertThatThrownBy(() -> documents(file)).hasMessageContaining("cannot be word counts");
    assertThatThrownBy(() -> edges(file)).hasMessageContaining("cannot be edges");
  }
}
