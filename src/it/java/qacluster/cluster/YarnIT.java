package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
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

  @Test
  void failingDriverInClientModeWithQuietLogging() {
    String log =
        submit("yarn-client-failure", "client")
            .args("--driver-java-options", "-Dlog4j2.configurationFile=conf/log4j2.properties")
            .args(Job.GMM.fit("/absent", "/yarn/failure"))
            .fail();

    assertThat(Logs.ending(log)).contains("/absent/points.csv").doesNotContain(" WARN ");
  }

  @Test
  void failingDriverInClusterModeWithQuietLogging() {
    String log =
        submit("yarn-cluster-failure", "cluster")
            .args("--conf", "spark.yarn.maxAppAttempts=1", "--files", "conf/log4j2.properties")
            .args("--driver-java-options", "-Dlog4j2.configurationFile=log4j2.properties")
            .args(Job.GMM.fit("/absent", "/yarn/failure"))
            .fail();

    // YARN's diagnostics quote the driver's log.
    assertThat(log.substring(log.indexOf("bytes of stderr")))
        .contains("/absent/points.csv")
        .doesNotContain("NativeCodeLoader");
  }

  private Command submit(String name, String deployMode) {
    return hadoop
        .use(Testbed.spark3().clusterScript(name))
        .args("--master", "yarn", "--deploy-mode", deployMode);
  }
}
