package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;

/** A job keeps its fingerprint in every release, or a rerun would refuse its own result. */
class FingerprintTest {
  @TempDir Path home;

  private static final String PLAIN =
      "fit --input viewfs://pinned/data/pin.csv --output ~/out --model gmm --k 2";

  /** What the first release gave {@link #PLAIN}. */
  private static final String RELEASED = "79eeadca003f91486b7638cdfbc2362d";

  private Shell shell;

  @BeforeEach
  void pinInput() throws IOException {
    shell = new Shell(home);
    shell.write("pin.csv", "x,y\n0,0\n0,1\n9,9\n9,8\n");
    // The input's path and time are part of the fingerprint, so a mount table fixes the path.
    Files.setLastModifiedTime(home.resolve("pin.csv"), FileTime.fromMillis(1_000_000_000_000L));
    Configuration hadoop = LocalSpark.session().sparkContext().hadoopConfiguration();
    hadoop.set("fs.viewfs.mounttable.pinned.link./data", home.toUri().toString());
    hadoop.setBoolean("fs.viewfs.impl.disable.cache", true);
  }

  @Test
  void thePlainCommandTakesTheFirstReleasesResultButNoLaterThoroughOne() throws Exception {
    shell.run(PLAIN + " --effort thorough");
    ObjectNode summary = (ObjectNode) shell.summary("out");
    assertThat(summary.get("fingerprint").asText()).isEqualTo(RELEASED);
    assertThat(shell.run(PLAIN + " --sweeps 200")).contains("Already done");
    assertThat(shell.refuse(PLAIN)).contains("--overwrite");

    shell.write("out/summary.json", summary.without("effort").toString());
    for (String same : List.of("", " --seed 1", " --sweeps 200", " --effort thorough")) {
      assertThat(shell.run(PLAIN + same)).contains("Already done");
    }
    for (String other :
        List.of(" --effort normal", " --effort quick", " --seed 2", " --memberships none")) {
      assertThat(shell.refuse(PLAIN + other)).contains("--overwrite");
    }
  }

  @Test
  void thePlainCommandResumesTheFirstReleasesCheckpoint() throws Exception {
    FileUtils.copyDirectory(
        new File("src/test/resources/qacluster/cli/checkpoint-1"),
        home.resolve(".out.qacluster/checkpoint-" + RELEASED).toFile());
    assertThat(shell.run(PLAIN)).contains("Resuming from sweep");
    assertThat(shell.summary("out").get("effort").asText()).isEqualTo("thorough");
    assertThat(shell.run(PLAIN)).contains("Already done");
  }

  @Test
  void eachEffortIsAJobOfItsOwn() throws Exception {
    assertThat(shell.run(PLAIN)).contains("Effort normal");
    JsonNode summary = shell.summary("out");
    assertThat(summary.get("effort").asText()).isEqualTo("normal");
    assertThat(summary.at("/plan/sweeps")).isEqualTo(summary.get("sweeps"));
    assertThat(summary.at("/plan/sampleStep").asInt()).isEqualTo(1);
    assertThat(shell.run(PLAIN + " --effort Normal")).contains("Already done");
    for (String other :
        List.of(
            "--effort quick",
            "--effort thorough",
            "--sweeps 200",
            "--effort normal --sweeps 200")) {
      assertThat(shell.refuse(PLAIN + " " + other)).contains("--overwrite");
    }
  }

  @Test
  void isThatOfTheFirstRelease() throws Exception {
    shell.run(
        "fit --input viewfs://pinned/data/pin.csv --output ~/out --model gmm --k 2 --alpha 0.5 --prior-scale 2"
            + " --covariance Diagonal --standardize --replicas 2 --sweeps 20");
    assertThat(shell.summary("out").get("fingerprint").asText())
        .isEqualTo("242cd9ba7bde1886eafd5332bebbd462");
  }
}
