package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.cli.Shell;

/** Runs that are valid but may be useless. */
class WarningsTest {
  @TempDir Path home;

  private String fit(String options, String header, IntFunction<String> row) throws Exception {
    Shell shell = new Shell(home);
    shell.write(
        "in.csv",
        IntStream.range(0, 60)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
    return shell.run(
        "fit --k 3 --effort quick --overwrite --input ~/in.csv --output ~/out " + options);
  }

  private String warnings() throws IOException {
    return new Shell(home).summary("out").get("warnings").toString();
  }

  @Test
  void theyEndTheOutputAndOpenTheReport() throws Exception {
    List<String> themes = Planted.text(60, 0, 5, 1).lines().toList();
    List<String> printed =
        fit("--model dmm", "id,text", i -> i + "," + (i < 2 ? "" : themes.get(i))).lines().toList();

    assertThat(printed.get(printed.size() - 3))
        .startsWith("Warning: Documents without a known word: 2");
    assertThat(warnings()).contains("without a known word");
    assertThat(Files.readString(home.resolve("out/report.html")))
        .containsSubsequence("<ul class='warnings'>", "without a known word", "replica agreement");
  }

  @Test
  void functionWordsGoWithAListOrWithout() throws Exception {
    List<String> themes = Planted.text(60, 0, 5, 1).lines().toList();
    fit("--model lda", "text", i -> "jest to nie na się że jak ale tylko przez " + themes.get(i));
    assertThat(warnings()).isEqualTo("[]");
    assertThat(new Shell(home).summary("out").get("topWords").toString()).doesNotContain("się");
    assertThat(fit("--model lda", "text", i -> "ya wa kwa za cha " + themes.get(i)))
        .contains("No list of stop words fits", "--stop-words");
    assertThat(new Shell(home).summary("out").get("topWords").toString()).doesNotContain("kwa");
  }

  @Test
  void markupIsDroppedUnlessItIsKept() throws Exception {
    List<String> themes = Planted.text(60, 0, 5, 1).lines().toList();
    IntFunction<String> row = i -> "<div>" + themes.get(i) + "</div> https://t.co/x";
    assertThat(fit("--model dmm", "text", row))
        .contains("--keep-markup")
        .doesNotContain("div", "https");
    assertThat(fit("--model dmm --keep-markup", "text", row)).contains("div");
  }
}
