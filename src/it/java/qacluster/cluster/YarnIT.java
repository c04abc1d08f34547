package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;

/** YARN, with HDFS as the default file system, so that paths need no scheme. */
class YarnIT {
  private final HadoopCluster hadoop = Testbed.hadoop();

  @Test
  void clientModeGetsAllItsExecutorsByDynamicAllocation() throws IOException {
    submit("yarn-client", "client")
        .args("--conf", "spark.dynamicAllocation.enabled=true")
        .args("--conf", "spark.dynamicAllocation.initialExecutors=0")
        .args("--conf", "spark.dynamicAllocation.maxExecutors=2")
        .args(Job.DMM.fit("/inputs", "/yarn/client"))
        .succeed();

    new Result(hadoop.uri("/yarn/client")).assertSameAsReference(Job.DMM);
  }

  @Test
  void clusterModeResumesAfterItsDriverIsKilledAndThenHasNothingToDo() throws IOException {
    String output = "/yarn/it's \"a\" $result";
    Result result = new Result(hadoop.uri(output));
    Gate gate = Gate.midRun();
    Child job =
        submit("yarn-cluster", "cluster")
            .args("--num-executors", 1, gate.sparkOptions(), Job.LDA.fit("/inputs", output))
            .start();

    gate.awaitHeld(job);
    assertThat(result.hasCheckpoint()).isTrue();
    gate.killDriver();
    gate.open();
    job.awaitSuccess();

    Logs.assertResumed(Logs.under(hadoop.containerLogs()));
    result.assertSameAsReference(Job.LDA);

    String summary = result.text("summary.json");
    submit("yarn-cluster-again", "cluster")
        .args("--num-executors", 1, Job.LDA.fit("/inputs", output))
        .succeed();
    assertThat(result.text("summary.json")).isEqualTo(summary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void failingDriver(String deployMode) {
    String log =
        submit("yarn-" + deployMode + "-failure", deployMode)
            .args("--conf", "spark.yarn.maxAppAttempts=1")
            .args(Job.GMM.fit("/absent", "/yarn/failure"))
            .fail();

    assertThat(log).contains("/absent/points.csv");
  }

  private Command submit(String name, String deployMode) {
    return hadoop
        .use(Testbed.spark3().clusterScript(name))
        .args("--master", "yarn", "--deploy-mode", deployMode);
  }
}
