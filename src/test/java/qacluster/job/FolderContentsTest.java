package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.SampleFiles;

/** Every file or sheet that could hold rows is read, or is named in a refusal. */
class FolderContentsTest extends InputFixture {
  private Path table() {
    write("in/b.csv", "x,y\n3,4\n");
    return write("in/a.csv", "x,y\n1,2\n").getParent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"_late.csv", "manifest.csv", "license.csv", "_day=1/c.csv"})
  void aNameDoesNotHideRows(String name) {
    write("in/" + name, "x,y\n5,6\n");
    assertThat(show(points(table()))).hasSize(3).anyMatch(row -> row.endsWith("[5.0, 6.0]"));
  }

  @Test
  void whatIsAboutTheDataIsPassedOver() {
    write("in/manifest.csv", "file,bytes,md5\na.csv,8,0f\n");
    write("in/README.md", "# Data\n");
    write("in/notes.txt", "These points were measured in May.\n");
    write("in/paper.pdf", "%PDF-1.4");
    write("in/_schema.json", "{\"x\": \"number\"}");
    write("in/_temporary/0/c.csv", "x,y\n5,6\n");
    write("in/.ipynb_checkpoints/a-checkpoint.csv", "x,y\n1,2\n");
    Input input = points(table());
    assertThat(show(input)).hasSize(2);
    assertThat(input.notices())
        .contains(
            "Passed over as no data: README.md, _schema.json, manifest.csv, paper.pdf, notes.txt.");
  }

  /** The refusal names the file, and the glob that it offers reads the rest. */
  private List<String> afterTheRemedy(String odd, Function<Object, Input> reader) {
    Throwable refusal = catchThrowable(() -> reader.apply(folder.resolve("in")));
    assertThat(refusal)
        .isInstanceOf(UserError.class)
        .hasMessageContaining(", " + odd + " could hold");
    return show(reader.apply(StringUtils.substringBetween(refusal.getMessage(), "--input '", "'")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"march.jsonl | {\"x\": 5, \"y\": 6}", "points.txt | 5 6", "_old/a.csv | x,y"})
  void rowsThatCannotBeReadAreRefused(String name, String content) {
    table();
    write("in/" + name, content + "\n");
    assertThat(afterTheRemedy(name, InputFixture::points)).hasSize(2);
  }

  @Test
  void soIsAPdfAmongTexts() {
    write("in/fruit/a.txt", "An apple.");
    write("in/music/_b.txt", "A violin.");
    write("in/music/c.pdf", "%PDF-1.4");
    assertThat(afterTheRemedy("music/c.pdf", InputFixture::documents)).hasSize(2);
  }

  @Test
  void soIsAFileThatSparkWouldDrop() throws IOException {
    LocalSpark.session().range(0, 3, 1, 1).toDF("x").write().parquet(folder + "/in");
    Path part =
        folder.resolve("in").toFile().listFiles((in, name) -> name.startsWith("part-"))[0].toPath();
    Files.copy(part, part.resolveSibling("_late.parquet"));
    assertThat(afterTheRemedy("_late.parquet", InputFixture::points)).hasSize(3);
  }

  private static String sheet(String... rows) {
    return Stream.of(rows)
        .map(
            row ->
                Stream.of(row.split(","))
                    .map(cell -> "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                    .collect(Collectors.joining("", "<row>", "</row>")))
        .collect(Collectors.joining());
  }

  @Test
  void everySheetWithRowsIsRead() {
    Map<String, byte[]> parts =
        SampleFiles.workbookParts(
            sheet("Exported in May"),
            sheet("x,y", "1,2"),
            "",
            sheet("y,x", "4,3"),
            sheet("x,y", "5,6"),
            sheet("code,name", "1,a"));
    String index = new String(parts.get("xl/workbook.xml"), StandardCharsets.UTF_8);
    parts.put(
        "xl/workbook.xml", SampleFiles.utf8(index.replaceAll("name='S[45]'", "$0 state='hidden'")));
    Input input = points(write("t.xlsx", SampleFiles.zip(parts)));
    assertThat(show(input)).containsExactly("0|[1.0, 2.0]", "1|[3.0, 4.0]", "2|[5.0, 6.0]");
    assertThat(input.notices())
        .contains("Sheets that are read: S1, S3, S4. Passed over as no data: S0, S5 (--sheet).");
  }

  @Test
  void sheetsOfOtherColumnsAreRefused() {
    Path file = write("t.xlsx", SampleFiles.workbook(sheet("x,y", "1,2"), sheet("a,b", "3,4")));
    assertThatThrownBy(() -> points(file)).hasMessageContainingAll("t.xlsx!/S1", "--sheet");
    assertThat(show(points(file, "--sheet", "S1"))).containsExactly("0|[3.0, 4.0]");
  }
}
