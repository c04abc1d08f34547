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
    IntFunction<String> row =
        i -> i + ",a,b,c,d,e," + (50_000 + 977.5 * i) + "," + i % 3 + "," + i % 5;
    List<String> printed = fit("--model kmeans", "id,p,q,r,s,t,income,x,y", row).lines().toList();

    assertThat(printed.subList(printed.size() - 5, printed.size()))
        .filteredOn(line -> line.startsWith("Warning: "))
        .hasSize(2);
    assertThat(warnings()).contains("variance is in income", "--standardize", "Most columns");

    assertThat(Files.readString(home.resolve("out/report.html")))
        .containsSubsequence("<ul class='warnings'>", "income", "replica agreement");
    fit(
        "--model kmeans --standardize --feature-columns income,x,y ",
        "id,p,q,r,s,t,income,x,y",
        row);
    assertThat(warnings()).isEqualTo("[]");
  }

  @Test
  void functionWordsGetAListOrAWarning() throws Exception {
    List<String> themes = Planted.text(60, 0, 5, 1).lines().toList();
    fit("--model lda", "text", i -> "jest to nie na się że jak ale tylko przez " + themes.get(i));
    assertThat(warnings()).isEqualTo("[]");
    assertThat(new Shell(home).summary("out").get("topWords").toString()).doesNotContain("się");
    fit("--model lda", "text", i -> "ya wa kwa za cha " + themes.get(i));
    assertThat(warnings()).contains("No list of stop words fits", "kwa", "--stop-words");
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
