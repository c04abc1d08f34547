package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.StandaloneCluster;
import qacluster.cluster.harness.Workspace;

/**
 * A standalone master with workers on two other hosts; input, checkpoints and output are on HDFS.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StandaloneIT {
  private HadoopCluster hadoop;
  private StandaloneCluster cluster;

  @BeforeAll
  void start() throws IOException {
    hadoop = Testbed.withInputs(HadoopCluster.open("open"));
    cluster = new StandaloneCluster(hadoop, Testbed.spark3(), 2, "2g");
  }

  @AfterAll
  void stop() {
    hadoop.close();
  }

  @Test
  void clientModeWithKryoOvertakesAStuckTaskBySpeculation() throws IOException {
    String output = "/standalone/speculation";
    Gate neverOpened = Gate.midRun();
    Child job =
        submit("standalone-client", "client")
            .args("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer")
            .args("--conf", "spark.speculation=true", "--conf", "spark.speculation.quantile=0.25")
            .args("--conf", "spark.speculation.efficiency.enabled=false")
            .args(neverOpened.sparkOptions(), Job.LDA.fit(Testbed.ON_HDFS, output))
            .start();

    neverOpened.awaitHeld(job);
    job.awaitSuccess();

    Result.on(hadoop, output).assertSameAsReference(Job.LDA);
  }

  @Test
  void clusterModeStagesTheJarAndSideFilesAndRemovesThem() throws IOException {
    String output = "hdfs://main/standalone/it's \"a\" $result";

    submit("standalone-cluster", "cluster").args(Job.DMM.fit(Testbed.ON_HDFS, output)).succeed();

    Result result = Result.on(hadoop, output);
    result.assertSameAsReference(Job.DMM);
    assertThat(result.text("summary.json"))
        .contains("/.qaclusterStaging/")
        .contains(Samples.CHINESE_WORD);
    assertThat(hadoop.hdfs().exists("/user/*/.qaclusterStaging/*")).isFalse();
  }

  @Test
  void executorKilledMidSweep() throws IOException {
    Job fit = Job.GMM;
    String output = "/standalone/killed-executor";
    Gate gate = Gate.midRun();
    Child job =
        submit("killed-executor", "client")
            .args(gate.sparkOptions(), fit.fit(Testbed.ON_HDFS, output))
            .start();

    gate.awaitHeld(job);
    gate.killExecutor();

    assertThat(job.awaitSuccess()).contains("Lost executor");
    Result.on(hadoop, output).assertSameAsReference(fit);
  }

  @Test
  void shardsFollowExecutorsThatAreGrantedAndDecommissioned() throws IOException {
    String output = "/standalone/elastic";
    Path events = Workspace.newFolder("events");
    Gate gate = Gate.midRun();
    Child job =
        submit("elastic", "client")
            .args(
                Stream.of(
                        "dynamicAllocation.enabled=true",
                        "dynamicAllocation.initialExecutors=1",
                        "dynamicAllocation.maxExecutors=2",
                        "decommission.enabled=true",
                        "scheduler.minRegisteredResourcesRatio=0",
                        "eventLog.enabled=true",
                        "eventLog.dir=" + events.toUri())
                    .map(setting -> "--conf=spark." + setting)
                    .toList())
            .args(gate.sparkOptions(), Job.FEW_SWEEPS.fit(Testbed.ON_HDFS, output))
            .start();
    gate.awaitHeld(job);
    job.await(
        "a second executor", () -> Optional.of(cluster.processes()).filter(all -> all.size() == 2));

    gate.decommissionExecutor();
    gate.open();
    assertThat(job.awaitSuccess())
        .contains("No more replicas available for rdd_")
        .doesNotContain("lost with its labels");
    Result.on(hadoop, output).assertSameAsReference(Job.FEW_SWEEPS);
    assertThat(Files.readString(events.toFile().listFiles(file -> !file.isHidden())[0].toPath()))
        .containsIgnoringCase("decommission: ");
  }

  @Test
  void failingDriverInClientMode() {
    String log =
        submit("standalone-client-failure", "client")
            .args(Job.GMM.fit("/absent", "/standalone/failure"))
            .fail();

    assertThat(Logs.ending(log)).contains("Error: ", "/absent/points.csv");
  }

  @Test
  void failingDriverInClusterMode() throws IOException {
    String log =
        submit("standalone-cluster-failure", "cluster")
            .args(Job.GMM.fit("/absent", "/standalone/failure"))
            .fail();

    assertThat(Logs.ending(log)).containsPattern("Error: driver-\\S+ ended as FAILED");
    assertThat(hadoop.containerLogs("driver-")).contains("/absent/points.csv");
  }

  private Command submit(String name, String deployMode) {
    return hadoop
        .use(Testbed.spark3().clusterScript(name))
        .args("--master", cluster.url(), "--deploy-mode", deployMode, "--total-executor-cores", 2);
  }
}
