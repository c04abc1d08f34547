package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.cli.Shell;

/** A result of format version 1, without its report, which every later release must open. */
class StoredResultTest {
  private static final File FIXTURE = new File("src/test/resources/qacluster/cli/format-1");

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void copyFixture() throws IOException {
    shell = new Shell(home);
    FileUtils.copyDirectory(FIXTURE, home.toFile());
  }

  @Test
  void describeAndPredictOpenIt() throws Exception {
    assertThat(shell.run("describe ~/result")).contains("dmm: 9 rows in 3 clusters", "violin");
    shell.write("new.txt", "A plum and a pear.\nThe cello, the violin!\nGranite or marble?\n");
    shell.run("predict --model-dir ~/result --input ~/new.txt --output ~/labels");
    assertThat(shell.clusters("labels")).isEqualTo(Planted.numbering(shell.clusters("result")));
  }

  @Test
  void aNewerVersionIsRefused() throws IOException {
    String summary = Files.readString(home.resolve("result/summary.json"));
    shell.write(
        "result/summary.json", summary.replace("\"formatVersion\" : 1", "\"formatVersion\" : 2"));
    assertThat(shell.refuse("describe ~/result")).contains("format version 2", "newer");
    assertThat(shell.refuse("predict --model-dir ~/result --input ~/corpus.txt --output ~/labels"))
        .contains("format version 2");
  }
}
