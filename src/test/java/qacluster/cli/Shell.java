package qacluster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.SparkSession;
import qacluster.LocalSpark;
import qacluster.job.Failure;
import qacluster.job.SparkRuntime;
import qacluster.result.FaultyFileSystem;

/** Runs command lines in this JVM. In them, {@code ~} stands for a scratch folder. */
public record Shell(Path home) {
  /** Runs a command that must succeed, and returns what it printed. */
  public String run(String line) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    execute(line, terminal(printed, false));
    return printed.toString(UTF_8);
  }

  /** The same before a user's eyes. */
  public String runOnAScreen(String line) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    execute(line, terminal(printed, true));
    return printed.toString(UTF_8);
  }

  /** Runs a command that must end in a status, and returns what it printed, to the last line. */
  public String fail(int status, String line) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Terminal terminal = terminal(printed, false);
    Throwable thrown = catchThrowable(() -> execute(line, terminal));
    assertThat(thrown).as(line).isNotNull();
    Failure failure = Failure.of(thrown, List.of(words(line)));
    terminal.error(failure);
    assertThat(failure.exitCode()).as(printed.toString(UTF_8)).isEqualTo(status);
    return printed.toString(UTF_8);
  }

  /** Runs a command that must be refused in one message before any sweep, and returns that. */
  public String refuse(String line) {
    String printed = fail(2, line);
    assertThat(printed)
        .doesNotContain("best energy", "\tat ", "Exception")
        .containsOnlyOnce("Error: ");
    return printed.substring(printed.indexOf("Error: "));
  }

  private void execute(String line, Terminal terminal) {
    SparkSession spark = LocalSpark.session();
    FaultyFileSystem.register(spark.sparkContext().hadoopConfiguration());
    Application.run(words(line), new SparkRuntime(spark), terminal);
  }

  private String[] words(String line) {
    return Arrays.stream(line.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.replace("~", home.toString()))
        .toArray(String[]::new);
  }

  /** The options of a command line of fit, as the job gets them. */
  public static Map<String, Object> options(String... words) {
    Map<String, Object> options = new LinkedHashMap<>();
    Arguments.values(Arguments.parse(ArrayUtils.insert(0, words, "fit")).subcommand())
        .forEach((name, value) -> options.put(name.substring(2), value));
    return options;
  }

  private static Terminal terminal(ByteArrayOutputStream printed, boolean screen) {
    PrintStream stream = new PrintStream(printed, true, UTF_8);
    return new Terminal(stream, stream, screen);
  }

  public void write(String name, String text) throws IOException {
    Files.writeString(home.resolve(name), text.replace("~", home.toString()));
  }

  public JsonNode summary(String result) throws IOException {
    return new ObjectMapper().readTree(home.resolve(result + "/summary.json").toFile());
  }

  /** The rows of a folder of CSV files without quoted cells, in order. */
  public List<Map<String, String>> table(String folder) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(home.resolve(folder))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).sorted().toList()) {
        List<String[]> lines =
            Files.readAllLines(file).stream().map(line -> line.split(",")).toList();
        for (String[] cells : lines.subList(1, lines.size())) {
          Map<String, String> row = new LinkedHashMap<>();
          for (int i = 0; i < cells.length; i++) {
            row.put(lines.get(0)[i], cells[i]);
          }
          rows.add(row);
        }
      }
    }
    return rows;
  }

  public Map<String, String> clustersById(String folder) throws IOException {
    return table(folder).stream()
        .collect(Collectors.toMap(row -> row.get("id"), row -> row.get("cluster")));
  }

  /** All that the files at or below a place hold, as Latin-1. */
  public String contents(String place) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(home.resolve(place))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return all.toString();
  }

  public List<Integer> clusters(String result) throws IOException {
    return table(result + "/assignments").stream()
        .map(row -> Integer.valueOf(row.get("cluster")))
        .toList();
  }
}
