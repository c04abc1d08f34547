package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntry;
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
  void aTimeOutEndsTheApplicationAndAnExistingOutputKeepsItsModeAndAcl() throws IOException {
    FileSystem files = hadoop.fileSystem();
    Path output = new Path("/yarn/private");
    files.mkdirs(output);
    files.setAcl(
        output,
        AclEntry.parseAclSpec(
            "user::rwx,user:reader:r-x,group::---,other::---,default:user:reader:r-x", true));
    List<Object> before =
        List.of(files.getAclStatus(output), files.getFileStatus(output).getPermission());
    List<String> fit = Job.GMM.fit("/inputs", output);

    String log =
        submit("yarn-time-out", "cluster")
            .args("--conf=spark.yarn.maxAppAttempts=1", "--conf=spark.qacluster.timeout=20s")
            .args("--num-executors", 1, Gate.midRun().sparkOptions(), fit)
            .fail();
    assertThat(log).contains("has run for its spark.qacluster.timeout of 20s");
    hadoop
        .use(Testbed.spark3().clusterScript("after-time-out"))
        .args("--master=local[2]", fit)
        .succeed();

    new Result(hadoop.uri(output.toString())).assertSameAsReference(Job.GMM);
    assertThat(List.of(files.getAclStatus(output), files.getFileStatus(output).getPermission()))
        .isEqualTo(before);
    assertThat(files.getAclStatus(new Path(output, "summary.json")).getEntries())
        .extracting(AclEntry::getName)
        .contains("reader");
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
