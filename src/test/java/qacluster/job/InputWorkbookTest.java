package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qacluster.input.SampleFiles.utf8;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.input.SampleFiles;

/** Cells are read as a spreadsheet shows them. */
class InputWorkbookTest extends InputFixture {
  private static String cell(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private Path textBelowHeader(String text) {
    return write(
        "t.xlsx",
        SampleFiles.workbook("<row>" + cell("text") + "</row><row>" + cell(text) + "</row>"));
  }

  /** The label of a row whose first cell has this number and format. */
  private String shown(String properties, String format, String number) {
    Map<String, byte[]> parts =
        SampleFiles.workbookParts(
            "<row>"
                + cell("label")
                + cell("x")
                + "</row><row><c s='0'><v>"
                + number
                + "</v></c><c s='1'><v>1</v></c></row>");
    String index = new String(parts.get("xl/workbook.xml"), StandardCharsets.UTF_8);
    parts.put(
        "xl/workbook.xml",
        utf8(index.replace("<sheets>", "<workbookPr " + properties + "/><sheets>")));
    parts.put(
        "xl/styles.xml",
        utf8(
            "<styleSheet><numFmt numFmtId='164' formatCode='"
                + format
                + "'/><cellXfs><xf numFmtId='164'/></cellXfs></styleSheet>"));
    return points(write("t.xlsx", SampleFiles.zip(parts))).table().toDataset().first().getString(1);
  }

  @Test
  void escapedCharactersAreDecodedOnce() {
    assertThat(
            show(
                documents(
                    textBelowHeader(
                        "a_x000D_\nb_x0009_c _x005F_x000D_ _x0024__x00e9_ _xD83D__xDE00_ _x12_"))))
        .containsExactly("0|a\nb\tc _x000D_ $é 😀 _x12_");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''               | _-* #,##0.00\\ _D_M_- | 12.5  | 12.5
      ''               | 0*d                  | 12.5  | 12.5
      ''               | _(yyyy-mm-dd_)       | 43951 | 2020-04-30T00:00
      ''               | yyyy-mm-dd           | 1     | 1900-01-01T00:00
      ''               | yyyy-mm-dd           | 61    | 1900-03-01T00:00
      date1904="0"     | yyyy-mm-dd           | 43951 | 2020-04-30T00:00
      date1904="1"     | yyyy-mm-dd           | 43951 | 2024-05-01T00:00
      date1904="true"  | yyyy-mm-dd hh:mm     | 1.5   | 1904-01-02T12:00
      """)
  void onlyADateFormatMakesADateAndItCountsFromTheWorkbooksYear(
      String properties, String format, String number, String expected) {
    assertThat(shown(properties, format, number)).isEqualTo(expected);
  }

  @Test
  void aSheetMayLackStylesAndHoldListsOfItems() {
    Map<String, byte[]> parts =
        SampleFiles.workbookParts(
            "<row r='1'>"
                + cell("items")
                + "</row><row r='2'>"
                + cell("a, b")
                + cell("c")
                + "</row><row r='4'>"
                + cell("d")
                + "</row>");
    parts.remove("xl/styles.xml");
    assertThat(show(documents(write("t.xlsx", SampleFiles.zip(parts)), "--format", "items")))
        .containsExactly("0|[a, b, c]", "1|[]", "2|[d]");
  }

  @Test
  void aWorkbookIsNoPlainText() {
    assertThatThrownBy(() -> documents(textBelowHeader("a"), "--format", "text"))
        .hasMessageContaining("without --format");
  }

  @Test
  void aPartThatFailsItsChecksumIsRefused() {
    byte[] book = SampleFiles.workbook(SampleFiles.sheetRows(new double[][] {{1, 2}}));
    // The first entry of the central directory is the sheet, and has its checksum at byte 16.
    book[new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertThatThrownBy(() -> points(write("t.xlsx", book))).hasMessageContaining("damaged");
  }

  @Test
  void theEntityLimitsOfLaterJavasDoNotApply() {
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      assertThat(show(documents(textBelowHeader("&lt;&amp;".repeat(60_000)))))
          .containsExactly("0|" + "<&".repeat(60_000));
    } finally {
      limits.forEach(System::clearProperty);
    }
  }
}
