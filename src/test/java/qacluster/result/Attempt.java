package qacluster.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;

/** A job without Spark, which signs each file of its result so that a mixed one would show. */
record Attempt(String uri, String fingerprint, boolean overwrite) {
  static final Configuration HADOOP = FaultyFileSystem.register(new Configuration());
  private static final List<String> FILES =
      List.of("assignments/part-00000-" + new UUID(0, 0) + ".csv", "trace.csv");

  ResultFolder run(String... inputs) throws Exception {
    String signature = UUID.randomUUID().toString();
    Destination destination =
        Destination.claim(uri, HADOOP, key(fingerprint), overwrite, List.of(inputs));
    return destination.produce(
        () -> {
          Storage.of(uri, HADOOP)
              .write(new org.apache.hadoop.fs.Path(destination.checkpointUri("sweep")), "");
          return draft -> {
            for (String file : FILES) {
              draft.write(file, signature);
            }
            draft.write("model/stages/0_" + signature + "/data/contents.parquet", signature);
            return Map.of("signature", signature);
          };
        },
        notice -> {});
  }

  /** Checks that a folder is the whole result of one attempt, and returns its fingerprint. */
  static String wholeResult(Path folder) throws IOException {
    var summary = ResultFolder.JSON.readTree(folder.resolve("summary.json").toFile());
    assertThat(folder.resolve("_SUCCESS")).exists();
    for (String file : FILES) {
      assertThat(Files.readString(folder.resolve(file)))
          .isEqualTo(summary.get("signature").asText());
    }
    assertThat(
            folder
                .resolve("model/stages")
                .toFile()
                .listFiles(stage -> new File(stage, "data/contents.parquet").exists()))
        .extracting(File::getName)
        .containsExactly("0_" + summary.get("signature").asText());
    return summary.get("fingerprint").asText();
  }

  /** Checks that the result is all that its parent folder holds. */
  static void assertTidy(Path output) {
    assertThat(output.getParent().toFile().list()).containsExactly(output.getFileName().toString());
    assertThat(output.toFile().list())
        .containsExactlyInAnyOrder("assignments", "model", "trace.csv", "summary.json", "_SUCCESS");
    assertThat(output.resolve("model/stages").toFile().list()).hasSize(1);
  }

  static JobKey key(String fingerprint) {
    return key(fingerprint, fingerprint);
  }

  static JobKey key(String fingerprint, String checkpoints) {
    return new JobKey(fingerprint, checkpoints, result -> result.fingerprint().equals(fingerprint));
  }
}
