package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static qacluster.input.SampleFiles.utf8;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.SampleFiles;

/** What each format holds beside a plain table, and what is refused. */
class InputFormatsTest extends InputFixture {
  private static final String BANNER = "%%MatrixMarket matrix coordinate ";

  private static byte[] latin(String bytes) {
    return bytes.getBytes(StandardCharsets.ISO_8859_1);
  }

  static Stream<Arguments> refusals() {
    byte[] zeros = new byte[16];
    return Stream.of(
        arguments(latin("%PDF-1.7\n1 0 obj\n"), "not plain text"),
        arguments(latin("\u0089HDF\r\n\u001a\n\0\0\0"), "not plain text"),
        arguments(latin("SQLite format 3\0\20\0\1\1"), "not plain text"),
        arguments(latin("\u0080\4\u0095\1\0\0"), "not plain text"),
        arguments(SampleFiles.compressed("gz", latin("RDX3\nX\n\0\0\0\3")), "not plain text"),
        arguments(
            SampleFiles.compressed("gz", latin("a.csv" + "\0".repeat(252) + "ustar\0")),
            "not plain text"),
        arguments(latin("version https://git-lfs.github.com/spec/v1\nsize 12\n"), "Git LFS"),
        arguments(latin("\1\2\3\4\5\6"), "not plain text"),
        arguments(SampleFiles.zip(Map.of("[Content_Types].xml", zeros)), "an office document"),
        arguments(SampleFiles.npy("<f8", false, "2, 2", zeros), "cut short"),
        arguments(SampleFiles.npy("<f8", false, "1, 1", zeros), "more data follows"),
        arguments(SampleFiles.npy("<f8", false, "1, 1, 2", zeros), "one or two dimensions"),
        arguments(SampleFiles.npy("|O", false, "2,", zeros), "array of numbers"),
        arguments(SampleFiles.npy("<f8", true, "999999999999, 2", zeros), "limited to 256 MB"),
        arguments(latin(BANNER + "complex general\n1 1 1\n1 1 1 0\n"), "real numbers"),
        arguments(latin(BANNER + "real general\n2 2 3\n1 1 1\n"), "announces 3"),
        arguments(latin(BANNER + "real general\n2 2 1\n3 1 1\n"), "line 3: row '3'"),
        arguments(latin(BANNER + "real general\n99999999999 2 1\n1 1 1\n"), "without gaps"),
        arguments(latin("3 2\na 1 2\nb 3 4\n"), "announces 3"),
        arguments(
            latin("@relation r\n@attribute x real\n@data\n1\n2,3\n"),
            "line 5: the row has 2 values"),
        arguments(latin("[{\"x\": 1},\n{\"x\": 2"), "the JSON is not valid"),
        arguments(
            latin("{\n\"data\": [{\"x\": 1}, {\"x\": 2}]}\n".repeat(2)),
            "the rows seem to be in 'data'"),
        arguments(
            latin("id,v\n1,[0.1 0.2 ... 0.9]\n2,[0.3 0.1 ... 0.2]\n"), "cut short with '...'"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void aFileIsRefusedWithItsRemedy(byte[] content, String message) {
    assertThatThrownBy(() -> points(write("brought", content)))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("brought", message);
  }

  @Test
  void archivesAreLimitedByTheirUnpackedSize() {
    byte[] huge = utf8(("x".repeat(1023) + "\n").repeat(129 << 10));
    for (byte[] packed :
        List.of(SampleFiles.zip(Map.of("a.txt", huge)), SampleFiles.compressed("zstd", huge))) {
      assertThatThrownBy(() -> documents(write("packed", packed)))
          .isInstanceOf(UserError.class)
          .hasMessageContaining("unpacks to over 128 MB");
    }
  }

  @Test
  void aMatrixIsWordCountsOrAGraph() {
    Path counts = write("c.mtx", BANNER + "integer general\n3 2 3\n3 1 4\n1 2 1\n1 2 1\n");
    assertThat(show(documents(counts)))
        .containsExactly("1|[0.0, 2.0]", "2|[0.0, 0.0]", "3|[4.0, 0.0]");
    assertThat(show(documents(counts, "--vocabulary", write("v", "a\nb\nc\n").toString())))
        .containsExactly("1|[0.0, 0.0, 4.0]", "2|[2.0, 0.0, 0.0]");
    Path graph = write("g.mtx", BANNER + "pattern symmetric\n2 2 2\n2 1\n2 2\n");
    assertThat(show(points(graph))).containsExactly("1|[0.0, 1.0]", "2|[1.0, 1.0]");
    assertThat(show(options(graph).read(LocalSpark.session(), Input.Kind.POINTS_OR_EDGES)))
        .containsExactly("0|2|1|1.0", "1|2|2|1.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"document,term,count\n", "doc_id,word,n\n", "a,b,c\n"})
  void aRowForEachWordOfADocumentGivesCounts(String header) {
    Input input = documents(write("t.csv", header + "z,pear,2\ny,fig,1\nz,fig,3\nz,pear,1\n"));
    assertThat(input.featureNames()).containsExactly("fig", "pear");
    assertThat(show(input)).containsExactly("z|[3.0, 3.0]", "y|[1.0, 0.0]");
  }

  @Test
  void halfFloatsAndBytesKeepTheirValues() {
    assertThat(
            show(
                points(
                    write(
                        "h",
                        SampleFiles.npy(
                            ">f2", false, "1, 3", new byte[] {0x3c, 0, (byte) 0xc1, 0, 0, 1})))))
        .containsExactly("0|[1.0, -2.5, " + 0x1p-24 + "]");
    assertThat(show(points(write("u", SampleFiles.npy("|u1", false, "2,", new byte[] {-1, 7})))))
        .containsExactly("0|[255.0]", "1|[7.0]");
  }

  @Test
  void arffKeepsItsClassAndCategoriesOutOfTheNumbers() {
    Path file =
        write(
            "a.arff",
            "@relation r\n@attribute x real\n@attribute zone {1,2,3}\n@attribute y real\n@attribute kind {'a b',c}\n@data\n1.5,3,2,c % note\n{2 4.5}\n");
    assertThat(show(points(file))).containsExactly("0|c|[1.5, 2.0]|3", "1|a b|[0.0, 4.5]|1");
  }

  @Test
  void aSheetKeepsItsGapsTextAndDates() {
    String header =
        "<row r='2'>"
            + "<c t='str'><v>label</v></c><c t='str'><v>when</v></c><c t='str'><v>x</v></c></row>";
    Path book =
        write(
            "b.xlsx",
            SampleFiles.workbook(
                SampleFiles.sheetRows(new double[][] {{1, 2}}),
                header
                    + "<row r='3'><c t='s'><v>0</v></c><c s='1'><v>45000</v></c><c><f>1+1.5</f><v>2.5</v></c></row><row r='5'><c r='C5'><v>4</v></c></row>"));
    assertThatThrownBy(() -> points(book)).hasMessageContainingAll("b.xlsx!/S1", "--sheet");
    assertThat(show(points(book, "--sheet", "S1")))
        .containsExactly("0|a \"b\", c|[2.5]", "1|null|[4.0]");
    assertThatThrownBy(() -> points(book, "--sheet", "S2")).hasMessageContaining("one of S0, S1");
  }

  @Test
  void textInOddTablesIsReadWhole() {
    assertThat(
            show(documents(write("a.txt", "51|Fri Jan 19|the first text of the day\n".repeat(4)))))
        .hasSize(4)
        .contains("0|the first text of the day");
    assertThat(
            show(
                documents(
                    write(
                        "c.csv",
                        "k0;'a fish; it''s a boat'\nk1;a bank of the river\nk0;a goal in the cup\n"))))
        .hasSize(3)
        .contains("0|a fish; it's a boat");
    assertThat(
            show(
                documents(
                    write("d.txt", "First, a line of prose.\nThen, one more.\nLast, this one.\n"))))
        .contains("1|Then, one more.");
  }
}
