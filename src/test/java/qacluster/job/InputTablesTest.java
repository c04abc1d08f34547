package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;

class InputTablesTest extends InputFixture {
  private static final String CLEAN =
      "id,label,x,y,note\n7,café,1.5,1234.25,a\n8,b,-2.25,0.1,b\n9,b,3,12000,c\n";
  private static final List<String> ROWS =
      List.of("7|café|[1.5, 1234.25]", "8|b|[-2.25, 0.1]", "9|b|[3.0, 12000.0]");
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');

  static Stream<String> dialects() {
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", ", "),
        GERMAN,
        GERMAN.replace("1234,25", "1.234,25").replace("12000", "12.000"),
        GERMAN.replace("1234", "1\u00a0234"),
        GERMAN.replace("note\n", "note,,,\n").replace(";a\n", ";a;;,\n") + ";;;;;;,,,\n",
        CLEAN.replace("1234.25", "\"1,234.25\"").replace("12000", "\"12,000\""),
        CLEAN.replace("-", "−").replace("1.5", "１．５"),
        CLEAN.replace("1.5", "15E-1"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace(',', '|').replace("\n", "\t\t\r\n"),
        CLEAN.replace("\n8", "\n\n,,,,\n  \n8"),
        CLEAN.replace(",a\n", ",\"two\n9,b,1,1,\"\"lines\"\"\"\n"),
        CLEAN.replace("id,label,x,y", "ID , Label,X,Y"),
        CLEAN.replace("é", "e\u0301"),
        "Sales, by region\n\n" + CLEAN,
        "Title,,,,\nRows:,3,,,\n,,,,\n" + CLEAN,
        "Keys,,Values,,\n" + CLEAN,
        "# made today\n# " + CLEAN,
        "sep=;\n" + GERMAN,
        CLEAN.replaceFirst("id", ""));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void everyDialectGivesTheCleanTable(String content) {
    assertThat(show(points(write("t.csv", content)))).isEqualTo(ROWS);
  }

  @Test
  void windows1252IsReadWithANote() {
    Input input =
        inSmallPartitions(
            20, () -> points(write("t.csv", CLEAN.getBytes(Charset.forName("windows-1252")))));
    assertThat(show(input)).isEqualTo(ROWS);
    assertThat(input.notices()).filteredOn(notice -> notice.contains("Windows-1252")).hasSize(1);
  }

  @Test
  void aCodePageIsRefusedWithItsLineUntilItIsNamed() {
    Path file =
        write(
            "t.csv",
            ("label,x\n" + "a,1\n".repeat(300) + "привет,2\n")
                .getBytes(Charset.forName("windows-1251")));
    assertThatThrownBy(() -> inSmallPartitions(400, () -> points(file)))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("line 302", "--encoding");
    assertThat(show(inSmallPartitions(400, () -> points(file, "--encoding", "cp1251"))))
        .endsWith("300|привет|[2.0]");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(CLEAN.replace("-2.25", "2.2S"), "line 3: '2.2S' in column 'x'"),
        arguments(CLEAN.replace("1.5", "(1.5)").replace("-2.25", "(2.25)"), "line 2: '(1.5)'"),
        arguments(CLEAN.replace("0.1", "inf"), "line 3: 'inf'"),
        arguments(CLEAN.replace("0.1", "1e999"), "line 3: '1e999'"),
        arguments(CLEAN.replace("0.1", "1d"), "line 3: '1d'"),
        arguments(
            CLEAN.replace("0.1", "\"0,1\""),
            "line 3: '0,1' in column 'y' has another decimal mark"),
        arguments(
            CLEAN.replace("0.1", "NA"),
            "line 3: the value of column 'y' is missing ('NA'). Pass --missing"),
        arguments(CLEAN.replace("8,b", ",b"), "line 3: the id"),
        arguments(CLEAN.replace("0.1,b", "0.1"), "line 3: the row has 4 fields"),
        arguments(CLEAN.replace("0.1", "0,1"), "line 3: the row has 6 fields"),
        arguments(CLEAN.replace(",a\n", ",\"a\n"), "line 2: a quote is never closed"),
        arguments(
            CLEAN.replace(",a\n", ",\"a\n").replace(",c\n", ",\"c\"\n"),
            "line 2: text follows a closing quote"),
        arguments("1.5x,2,3\n4,5,6\n7,8,9\n", "--header"),
        arguments("inf\n4\n7\n", "--header"),
        arguments("#DIV/0!,2,3\n4,5,6\n7,8,9\n", "--header"),
        arguments(",2,3\n4,5,6\n7,8,9\n", "line 1: the value of column '1' is missing"),
        arguments(CLEAN + "Total,,2.25,13234.35,\n", "line 5: the last row looks like totals"),
        arguments(CLEAN.replace("\n", ";;\n"), "the lines end with a stray ';'"),
        arguments(
            CLEAN.replace("8,b,-2.25,0.1,b", "\"8,b,-2.25,0.1,b\""), "line 3: the row has 1 field"),
        arguments(
            CLEAN.replace("note\n", "note,,\n").replace(",c\n", ",c,more\n"),
            "line 4: the row has 6 fields"),
        arguments(CLEAN + CLEAN, "line 5: 'x'"),
        arguments("x;y\n1,234;5\n2,500;6\n", "--decimal"),
        arguments("x;y\n1.234;5\n2.500;6\n", "--decimal"),
        arguments("x\n1,5\n2,5\n3,5\n", "--separator"),
        arguments("1,2x,3\n4,5,6\n7,8,9\n", "--header"),
        arguments("1,2\n4,5,6\n7,8,9\n1,1,1\n", "line 1"),
        arguments("country,2019,2020\nChad,1,2\nPeru,3,5\n", "--header"),
        arguments("a,b\nc,d\n", "nothing to cluster"),
        arguments("x,y\n", "no data rows"),
        arguments("\n\n", "no data rows"),
        arguments("", "no data rows"),
        arguments("PK\3\4 a workbook", "damaged or cut short"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedAndNeverRead(String content, String message) {
    assertThatThrownBy(() -> points(write("t.csv", content), "--missing", "refuse"))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("t.csv", message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    Path thousands = write("a.csv", "x;y\n1,234;5\n");
    assertThat(show(points(thousands, "--decimal", "point"))).containsExactly("0|[1234.0, 5.0]");
    assertThat(show(points(thousands, "--decimal", "comma"))).containsExactly("0|[1.234, 5.0]");
    assertThat(points(write("b.csv", "2019,2020\n1,2\n"), "--header", "yes").featureNames())
        .containsExactly("2019", "2020");
    assertThat(show(points(write("c.csv", CLEAN + "Total,,1,1,\n"), "--footer-rows", "1")))
        .isEqualTo(ROWS);
    assertThat(show(points(write("d.csv", "a,b,c,d,e\n" + CLEAN), "--skip-lines", "1")))
        .isEqualTo(ROWS);
    assertThat(show(points(write("e.tsv", "label\tx\n\"a\" b\t1\n"), "--quote", "none")))
        .containsExactly("0|\"a\" b|[1.0]");
    assertThat(show(points(write("f.csv", "label,x\n\"a \\\"b\\\"\",1\n"), "--quote", "backslash")))
        .containsExactly("0|a \"b\"|[1.0]");
  }

  @Test
  void withoutAHeaderColumnsHaveNumbersAndNoRowIsLost() {
    Input iris =
        points(write("iris.data", "5.1,3.5,setosa\n4.9,3,virginica\n"), "--label-column", "3");
    assertThat(show(iris)).containsExactly("0|setosa|[5.1, 3.5]", "1|virginica|[4.9, 3.0]");
    assertThat(iris.featureNames()).isEmpty();
    assertThat(show(points(write("a.txt", " 1,5 2,5\n 3,5\t4,5\n"))))
        .containsExactly("0|[1.5, 2.5]", "1|[3.5, 4.5]");
    assertThat(points(write("tags.csv", "#a,1\n#b,2\nc,3\n")).count()).isEqualTo(3);
    assertThat(points(write("kinds.csv", "text,1\nimage,2\ntext,3\n")).count()).isEqualTo(3);
    assertThat(show(points(write("b.csv", "1,2\n")))).containsExactly("0|[1.0, 2.0]");
    assertThat(show(points(write("c.csv", "a,1,\nb,2,3\nc,4,5\n"), "--missing", "drop")))
        .containsExactly("1|[2.0, 3.0]", "2|[4.0, 5.0]");
  }

  @Test
  void theSeparatorThatYieldsNumbersBeatsOneThatIsMerelyRegular() {
    String paddedWithCommas = "a;x;y,,\n" + "p;1,5;2,5;\np;1,5;2;,\n".repeat(5);
    assertThat(show(points(write("a.csv", paddedWithCommas), "--categories", "none")))
        .hasSize(10)
        .startsWith("0|[1.5, 2.5]", "1|[1.5, 2.0]");
    assertThat(
            show(points(write("b.csv", "tags,x\n" + "p;q,1\n".repeat(10)), "--categories", "none")))
        .hasSize(10)
        .startsWith("0|[1.0]");
  }

  @Test
  void aSeparatorThatOnlyEndsTheLinesYieldsToOneWithinThem() {
    String line = "9|Mon Feb 02|the boat is in the harbour\t\t\r\n";
    assertThat(show(documents(write("a.txt", line.repeat(10)))))
        .hasSize(10)
        .startsWith("0|the boat is in the harbour");
    assertThat(show(documents(write("b.tsv", "text\t\n" + "well, yes\t\n".repeat(9)))))
        .hasSize(9)
        .startsWith("0|well, yes");
    assertThat(show(points(write("c.csv", "1,5;\n2,5;\n")))).containsExactly("0|[1.5]", "1|[2.5]");
  }

  @Test
  void aQuotedTextIsNoRowWhereAFieldIsMissing() {
    assertThatThrownBy(() -> documents(write("a.csv", "label,text\na,one\nb,two\n\"well, yes\"\n")))
        .hasMessageContaining("line 4: the row has 1 field");
  }

  @Test
  void whatIsLeftOutOrTakenByNameIsSaid() {
    Input input =
        points(
            write(
                "t.csv",
                "Label,when,who,x,gone\n1,2024-01-31,Ann,-999,\n2,2024-02-01,Bo,-999,\n2,2024-02-02,Cy,-999,\n"));
    assertThat(input.featureNames()).containsExactly("x");
    assertThat(String.join("\n", input.notices()))
        .contains("'Label' is the label", "text or dates: when, who", "empty: gone");
  }

  @Test
  void droppedRowsLeaveTheirNumbersUnused() {
    Input input =
        points(
            write("t.csv", "x;y\n1,5;2\n-200,0;3\n4;\n5;?\n6;gone\n7;8\n"),
            "--missing",
            "drop",
            "--missing-values=-200,gone");
    assertThat(show(input)).containsExactly("0|[1.5, 2.0]", "5|[7.0, 8.0]");
    assertThat(input.notices()).contains("Dropped 4 of 6 rows for missing values.");
  }

  @Test
  void idsStayExact() {
    assertThat(show(points(write("a.csv", "id,x\n007,1\n8,2\n"))))
        .containsExactly("007|[1.0]", "8|[2.0]");
    assertThat(show(points(write("b.csv", "id,x\nNA,1\n99999999999999999999,2\n"))))
        .containsExactly("NA|[1.0]", "99999999999999999999|[2.0]");
    assertThat(
            points(write("c.csv", "id,x\n9007199254740993,1\n"))
                .table()
                .toDataset()
                .first()
                .getLong(0))
        .isEqualTo(9007199254740993L);
  }

  @Test
  void numbersComeBackBitForBit() {
    double[] values =
        new Random(1)
            .longs(2000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    String content =
        Arrays.stream(values)
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "x\n", "\n"));
    assertThat(
            points(write("t.csv", content)).table().toDataset().collectAsList().stream()
                .mapToDouble(row -> row.<Vector>getAs(1).apply(0))
                .toArray())
        .isEqualTo(values);
  }

  @Test
  void anEdgeListIsFoundByItsNamesOrByOption() {
    assertThat(edges("DST,src,weight\nb,a,0.5\n")).containsExactly("0|a|b|0.5");
    assertThat(edges("# a graph\n# FromNodeId\tToNodeId\n1\t2\n")).containsExactly("0|1|2|1.0");
    assertThat(edges("ann bo\nbo cy\n", "--edges")).containsExactly("0|ann|bo|1.0", "1|bo|cy|1.0");
    assertThat(edges("0 1 2\n1 2 1\n", "--edges")).containsExactly("0|0|1|2.0", "1|1|2|1.0");
    assertThat(edges("x,y\n1,2\n")).containsExactly("0|[1.0, 2.0]");
    assertThatThrownBy(() -> edges("src,dst,weight\na,b,-1\n"))
        .hasMessageContainingAll("line 2", "negative");
  }

  private List<String> edges(String content, String... more) {
    return show(
        options(write("graph.txt", content), more)
            .read(LocalSpark.session(), Input.Kind.POINTS_OR_EDGES));
  }

  @Test
  void aRowOfUnitsUnderTheHeaderIsPassedOver() {
    assertThat(show(points(write("a.csv", CLEAN.replace("note\n", "note\n,,cm,kg,\n")))))
        .isEqualTo(show(points(write("b.csv", CLEAN))));
  }
}
