package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Workspace;

/** The DAG's own code and the real job, with stand-ins for Airflow's classes. */
class AirflowDagIT {
  private static final String FIRST = "2026-03-01";
  private static final String SECOND = "2026-03-03";

  private final Path root = Workspace.newFolder("daily runs");

  @Test
  void eachDayStartsFromTheLastPublishedOneAndARerunChangesNothing() throws IOException {
    deliver(FIRST);
    String first = run("dag-first-day", "2", "scheduled", "2026-03-02T00:00+00:00").succeed();
    assertThat(first)
        .containsSubsequence("Task wait_for_input", "Task fit", "Task check", "Task publish")
        .doesNotContain("--warm-start");

    deliver(SECOND);
    assertThat(run("dag-second-day", "3", "scheduled", "2026-03-04T00:00+00:00").succeed())
        .contains("'--warm-start', '" + root.resolve("results/" + FIRST));
    Result result = new Result(root.resolve("results/" + SECOND));
    // Row i has the same subject on both days, so it must keep its cluster's number.
    assertThat(result.labels())
        .hasSize(Samples.DOCUMENTS)
        .isEqualTo(new Result(root.resolve("results/" + FIRST)).labels());
    assertThat(result.summary().required("kernel").asText()).isEqualTo("vector");
    assertThat(root.resolve("published").toFile().list()).containsOnly(FIRST, SECOND);

    assertThat(run("dag-rerun", "3", "manual", "2026-03-04T15:30+00:00").succeed())
        .contains("Already done");
    assertCheckHoldsBackASingleCluster(SECOND);
  }

  private void assertCheckHoldsBackASingleCluster(String day) throws IOException {
    Path summary = root.resolve("results/" + day + "/summary.json");
    ObjectNode spoiled = (ObjectNode) new Result(summary.getParent()).summary();
    spoiled.putArray("clusterSizes").add(Samples.DOCUMENTS).add(0);
    Files.writeString(summary, spoiled.toString());
    Files.deleteIfExists(summary.resolveSibling(".summary.json.crc"));
    Files.delete(root.resolve("published/" + day));

    assertThat(run("dag-spoiled", "3", "manual", "2026-04-01T09:00+00:00", day).fail())
        .contains("fell into one cluster");
    assertThat(root.resolve("published/" + day)).doesNotExist();
  }

  @Test
  void nothingRunsBeforeTheInputIsComplete() throws IOException {
    deliver(FIRST);
    Files.delete(root.resolve("input/" + FIRST + "/_SUCCESS"));

    assertThat(run("dag-early", "2", "manual", "2026-03-02T09:00+00:00").fail())
        .contains(FIRST + "/_SUCCESS")
        .doesNotContain("Task fit");
  }

  private void deliver(String day) throws IOException {
    Path folder = Files.createDirectories(root.resolve("input/" + day));
    Files.write(folder.resolve("news.jsonl"), Samples.texts(new Random(day.hashCode()), "text", 4));
    Files.createFile(folder.resolve("_SUCCESS"));
  }

  /** The arguments are those of run_dag.py. */
  private Command run(String name, String... arguments) {
    return Testbed.spark3()
        .use(new Command(name, "python3"))
        .env("QACLUSTER_ROOT", root)
        .env("QACLUSTER_JAR", Workspace.JAR)
        .args(
            "src/it/python/run_dag.py",
            "submit-scripts/airflow/qacluster_daily.py",
            List.of(arguments));
  }
}
