package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.StandaloneCluster;
import qacluster.cluster.harness.Workspace;

/** A standalone master with two workers; input, checkpoints and output are on HDFS. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StandaloneIT {
  private final HadoopCluster hadoop = Testbed.hadoop();
  private final StandaloneCluster cluster = new StandaloneCluster(Testbed.spark3(), 2, "2g");

  @AfterAll
  void stop() {
    cluster.close();
  }

  @Test
  void clientModeWithKryoOvertakesAStuckTaskBySpeculation() throws IOException {
    String output = hadoop.uri("/standalone/speculation");
    Gate neverOpened = Gate.midRun();
    Child job =
        submit("standalone-client", "client")
            .args("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer")
            .args("--conf", "spark.speculation=true", "--conf", "spark.speculation.quantile=0.25")
            .args("--conf", "spark.speculation.efficiency.enabled=false")
            .args(neverOpened.sparkOptions(), Job.LDA.fit(Testbed.inputsOnHdfs(), output))
            .start();

    neverOpened.awaitHeld(job);
    job.awaitSuccess();

    new Result(output).assertSameAsReference(Job.LDA);
  }

  @Test
  void clusterModeStagesTheJarAndSideFilesAndRemovesThem() throws IOException {
    String output = hadoop.uri("/standalone/it's \"a\" $result");

    submit("standalone-cluster", "cluster")
        .args(Job.DMM.fit(Testbed.inputsOnHdfs(), output))
        .succeed();

    Result result = new Result(output);
    result.assertSameAsReference(Job.DMM);
    assertThat(result.text("summary.json"))
        .contains("/.qaclusterStaging/")
        .contains(Samples.CHINESE_WORD);
    assertThat(
            hadoop
                .fileSystem()
                .globStatus(new org.apache.hadoop.fs.Path("/user/*/.qaclusterStaging/*")))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"GMM", "FEW_SWEEPS"})
  void executorKilledMidSweep(Job fit) throws IOException {
    String output = hadoop.uri("/standalone/killed-executor-" + fit);
    Gate gate = Gate.midRun();
    Child job =
        submit("killed-executor-" + fit, "client")
            .args(gate.sparkOptions(), fit.fit(Testbed.inputsOnHdfs(), output))
            .start();

    gate.awaitHeld(job);
    gate.killExecutor();

    assertThat(job.awaitSuccess()).contains("Lost executor");
    new Result(output).assertSameAsReference(fit);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void shardsFollowExecutorsThatAreGrantedAndDecommissioned() throws IOException {
    String output = hadoop.uri("/standalone/elastic");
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
                        "eventLog.enabled=true",
                        "eventLog.dir=" + events.toUri())
                    .map(setting -> "--conf=spark." + setting)
                    .toList())
            .args(gate.sparkOptions(), Job.FEW_SWEEPS.fit(Testbed.inputsOnHdfs(), output))
            .start();
    gate.awaitHeld(job);
    job.await(
        "a second executor", () -> Optional.of(cluster.processes()).filter(all -> all.size() == 2));

    gate.decommissionExecutor();
    gate.open();

    job.awaitSuccess();
    new Result(output).assertSameAsReference(Job.FEW_SWEEPS);
    assertThat(Files.readString(events.toFile().listFiles(file -> !file.isHidden())[0].toPath()))
        .containsIgnoringCase("decommission: ")
        .contains("Spread the shards over");
  }

  @Test
  void failingDriverInClientMode() {
    String log =
        submit("standalone-client-failure", "client")
            .args(Job.GMM.fit(hadoop.uri("/absent"), hadoop.uri("/standalone/failure")))
            .fail();

    assertThat(Logs.ending(log)).contains("Error: ", "/absent/points.csv");
  }

  @Test
  void failingDriverInClusterMode() throws IOException {
    String log =
        submit("standalone-cluster-failure", "cluster")
            .args(Job.GMM.fit(hadoop.uri("/absent"), hadoop.uri("/standalone/failure")))
            .fail();

    assertThat(Logs.ending(log)).containsPattern("Error: driver-\\S+ ended as FAILED");
    assertThat(Logs.under(cluster.workFolder())).contains("/absent/points.csv");
  }

  private Command submit(String name, String deployMode) {
    return hadoop
        .use(Testbed.spark3().clusterScript(name))
        .args("--master", cluster.url(), "--deploy-mode", deployMode, "--total-executor-cores", 2);
  }
}
