package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;

/** A job keeps its fingerprint in every release, or a rerun would refuse its own result. */
class FingerprintTest {
  @TempDir Path home;

  @Test
  void isThatOfTheFirstRelease() throws Exception {
    Shell shell = new Shell(home);
    shell.write("pin.csv", "x,y\n0,0\n0,1\n9,9\n9,8\n");
    // The input's path and time are part of the fingerprint, so a mount table fixes the path.
    Files.setLastModifiedTime(home.resolve("pin.csv"), FileTime.fromMillis(1_000_000_000_000L));
    LocalSpark.session()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.viewfs.mounttable.pinned.link./data", home.toUri().toString());
    shell.run(
        "fit --input viewfs://pinned/data/pin.csv --output ~/out --model gmm --k 2 --alpha 0.5 --prior-scale 2"
            + " --covariance Diagonal --standardize --replicas 2 --sweeps 20");
    assertThat(shell.summary("out").get("fingerprint").asText())
        .isEqualTo("242cd9ba7bde1886eafd5332bebbd462");
  }
}
