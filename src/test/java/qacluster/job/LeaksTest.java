package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.ml.QaKMeans;

/** What a job must keep to itself. */
class LeaksTest {
  private static final String QUICK = " --k 3 --effort quick";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(home);
  }

  @Test
  void noPasswordOrSignatureReachesAFileOrAMessage() throws Exception {
    String at = "faulty://ann:hunter2@host~/";
    shell.write("in.txt?sig=t0ken", Planted.text(30, 0, 5, 1));
    shell.write("stop.txt", "apple\n");
    shell.write("job.conf", "stop-words = faulty://bob:swordfish@host~/stop.txt\n");
    String input = " --input " + at + "in.txt?sig=t0ken";
    String printed =
        shell.run("fit --model dmm --config ~/job.conf --output " + at + "out/fit" + input + QUICK)
            + shell.run("predict --model-dir " + at + "out/fit --output ~/out/labels" + input)
            + shell.refuse("fit --model dmm --output " + at + "out/fit" + input + QUICK)
            + shell.refuse(
                "fit --model gmm --output ~/none --input " + at + "gone.csv?sig=t0ken" + QUICK)
            + shell.refuse("describe nowhere://ann:hunter2@host/result")
            + shell.refuse("fit " + at);
    assertThat(printed + shell.contents("out"))
        .contains("***@host")
        .doesNotContain("hunter2", "swordfish", "t0ken");
  }

  private void writeNotes(String column) throws IOException {
    List<String> lines = Planted.csv(Planted.points(30, 1)).lines().toList();
    shell.write(
        "in.csv",
        IntStream.range(0, lines.size())
            .mapToObj(
                i ->
                    lines.get(i)
                        + ","
                        + (i == 0 ? column : "patient number " + i + " has asthma")
                        + "\n")
            .collect(Collectors.joining()));
  }

  @Test
  void onlyAChosenColumnIsQuotedAndNeverIntoALog() throws Exception {
    writeNotes("notes");
    String fit = "fit --model kmeans --input ~/in.csv --feature-columns x,y" + QUICK;
    assertThat(shell.run(fit + " --output ~/plain") + shell.contents("plain"))
        .doesNotContain("asthma");

    String chosen = fit + " --text-column notes --output ~/chosen";
    assertThat(shell.run(chosen)).doesNotContain("has asthma");
    assertThat(
            List.of(
                shell.runOnAScreen(chosen),
                shell.run("describe ~/chosen"),
                shell.contents("chosen/report.html")))
        .allMatch(text -> text.contains("has asthma"));
  }

  @Test
  void aColumnThatAReleaseHasQuotedUnaskedIsNotInherited() throws Exception {
    writeNotes("notes");
    shell.run("fit --model kmeans --input ~/in.csv --text-column notes --output ~/old" + QUICK);
    ObjectNode summary = (ObjectNode) shell.summary("old");
    ((ObjectNode) summary.at("/input/options")).remove("text-column");
    shell.write("old/summary.json", summary.without("builtOn").toString());
    shell.run("fit --model kmeans --input ~/in.csv --warm-start ~/old --output ~/new");
    assertThat(shell.contents("new")).doesNotContain("asthma");
  }

  /** A command and a fit of the library, whose checkpoints stay. */
  static final class Job {
    public static void main(String[] arguments) throws Exception {
      Path home = Path.of(arguments[0]);
      new QaKMeans()
          .setK(3)
          .setCheckpointDir(home + "/out/checkpoints")
          .setCheckpointSeconds(0)
          .setEffort("quick")
          .fit(LocalSpark.session().range(30).selectExpr("array(id) as features"));
      new Shell(home)
          .run("fit --model kmeans --standardize --input ~/in.csv --output ~/out/a/fit" + QUICK);
      LocalSpark.stop();
    }
  }

  @Test
  @Tag("slow")
  void resultsAndCheckpointsFollowTheUmask() throws Exception {
    shell.write("in.csv", Planted.csv(Planted.points(30, 1)));
    List<String> command = new ArrayList<>(List.of("sh", "-c", "umask 027 && exec \"$@\"", "sh"));
    command.add(ProcessHandle.current().info().command().orElseThrow());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), Job.class.getName(), home.toString()));
    Process job =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("log").toFile())
            .start();
    assertThat(job.waitFor()).as(() -> assertDoesNotThrow(() -> shell.contents("log"))).isZero();

    try (Stream<Path> files = Files.walk(home.resolve("out"))) {
      assertThat(files.toList())
          .anyMatch(file -> file.endsWith("shards-from-0"))
          .anyMatch(file -> file.endsWith("report.html"))
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .as(file.toString())
                      .isEqualTo(Files.isDirectory(file) ? "rwxr-x---" : "rw-r-----"));
    }
  }
}
