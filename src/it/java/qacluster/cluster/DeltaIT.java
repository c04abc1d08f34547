package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import qacluster.cluster.harness.Maven;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;
import qacluster.cluster.probe.Batch;

/** A table that Delta itself writes and changes. Its folder keeps the rows that were deleted. */
class DeltaIT {
  private final Path folder = Workspace.newFolder("delta");
  private final Path table = folder.resolve("points");
  private final Path points = Testbed.inputs().resolve("points.csv");
  private final SparkHome spark =
      Testbed.newSpark3()
          .addToDriver(Maven.jarsOf("delta", List.of()))
          .setDefaults(
              "spark.sql.extensions io.delta.sql.DeltaSparkSessionExtension",
              "spark.sql.catalog.spark_catalog org.apache.spark.sql.delta.catalog.DeltaCatalog",
              "spark.sql.warehouse.dir " + folder.resolve("warehouse"),
              "spark.databricks.delta.snapshotPartitions 1");

  DeltaIT() throws IOException {}

  @Test
  void aFitSeesOneVersionOfTheTableAndNoticesTheNext() throws IOException {
    String log =
        Testbed.runAll(
            "delta",
            spark,
            List.of(
                List.of(
                    Batch.SQL,
                    "CREATE TEMPORARY VIEW points USING csv OPTIONS (path '%s', header true, inferSchema true)"
                        .formatted(points),
                    "CREATE TABLE delta.`%s` USING delta AS SELECT * FROM points".formatted(table)),
                fit("before"),
                fit("latest"),
                fit("latest"),
                List.of(Batch.SQL, "DELETE FROM delta.`%s` WHERE a < 0.5".formatted(table)),
                fit("latest", "--overwrite"),
                fit("first", "--reader-option", "versionAsOf=0")));

    assertThat(log).containsOnlyOnce("Already done");
    result("before").assertSameAsReference(Job.GMM);
    long kept =
        Files.readAllLines(points).stream()
            .skip(1)
            .filter(row -> Double.parseDouble(row.split(",")[0]) >= 0.5)
            .count();
    assertThat(result("latest").labels()).hasSize((int) kept);
    result("first").assertSameAsReference(Job.GMM);

    String withoutDelta =
        Testbed.spark3().clusterScript("delta-absent").args("--master=local", fit("none")).fail();
    assertThat(Logs.ending(withoutDelta)).contains("--packages io.delta:delta-spark_2.12");
  }

  private List<String> fit(String output, String... more) {
    List<String> paths = List.of("fit", "--input=" + table, "--output=" + folder.resolve(output));
    return Stream.of(paths, Job.GMM.modelOptions(), List.of(more)).flatMap(List::stream).toList();
  }

  private Result result(String output) throws IOException {
    return new Result(folder.resolve(output));
  }
}
