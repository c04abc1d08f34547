package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;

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
  void theThoroughSearchHasTheFirstReleasesFingerprint() throws Exception {
    shell.run(PLAIN + " --effort thorough");
    assertThat(shell.summary("out").get("fingerprint").asText()).isEqualTo(RELEASED);
    for (String same : List.of(" --seed 1 --effort thorough", " --sweeps 200")) {
      assertThat(shell.run(PLAIN + same)).contains("Already done");
    }
    for (String other : List.of("", " --sweeps 200 --seed 2", " --sweeps 200 --memberships none")) {
      assertThat(shell.refuse(PLAIN + other)).contains("--overwrite");
    }
  }

  /** Release 1.2.0 has recorded these. Together they have an option of every type. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2b9b52d4a3e9b563e819b7125c31dee0 | --model gmm --k 2
          3fb5ed3f1a76be652f056133c95bf33c | --model kmeans --k auto --max-k 3 --distances --partition-by-cluster --output-format parquet
          ae4d3f3db51074af4bf746d30d0eae7f | --model GMM --k 3,2 --effort quick --sweeps 20 --memberships 1 --variance-floor 0.1,0.2 --seed 7
          e282e225658f3ceedf69c217ca66476b | --model kmeans --k 2 --header --separator comma --encoding utf8 --feature-columns x,y --skip-lines 0
          9c7eb9f57b21e8aadc7405af18743dfe | --model spectral --k 2 --neighbors 2 --drop-fragments --standardize=false --pca 2 --missing Drop --keep-columns x
          """)
  void aCommandOfRelease120KeepsItsFingerprint(String fingerprint, String options)
      throws Exception {
    shell.run("fit --input viewfs://pinned/data/pin.csv --output ~/out " + options);
    assertThat(shell.summary("out").get("fingerprint").asText()).isEqualTo(fingerprint);
  }

  @Test
  void theThoroughSearchResumesTheFirstReleasesCheckpoint() throws Exception {
    FileUtils.copyDirectory(
        new File("src/test/resources/qacluster/cli/checkpoint-1"),
        home.resolve(".out.qacluster/checkpoint-" + RELEASED).toFile());
    assertThat(shell.run(PLAIN + " --effort thorough"))
        .contains("Resuming from sweep", "that release's preparation");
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
