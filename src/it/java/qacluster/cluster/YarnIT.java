package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.Hdfs;
import qacluster.cluster.harness.Host;
import qacluster.cluster.harness.Workspace;

/** The secured cluster. Its HDFS is the default file system, so that paths need no scheme. */
class YarnIT {
  private final HadoopCluster hadoop = Testbed.hadoop();

  @Test
  void aProxyUserWritesToASecondNameserviceWithExecutorsFromDynamicAllocation() throws IOException {
    String output = "hdfs://second/yarn/client";
    Logins.asScheduler(hadoop, submit("yarn-client", "client"))
        .args("--conf", "spark.dynamicAllocation.enabled=true")
        .args("--conf", "spark.dynamicAllocation.initialExecutors=0")
        .args("--conf", "spark.dynamicAllocation.maxExecutors=2")
        .args(Job.DMM.fit(Testbed.ON_HDFS, output))
        .succeed();

    Result.on(hadoop, output).assertSameAsReference(Job.DMM);
    Logins.assertOwnedByTheAnalyst(hadoop, output);
  }

  @Test
  void aJobWithAKeytabLosesAWorkerAndOnlyRepeatsThatWorkersSweeps() throws IOException {
    Gate gate = Gate.midRun().sparingTheMaster(hadoop);
    Child job =
        Logins.withKeytab(submit("yarn-lost-worker", "cluster"))
            .args("--num-executors", 2, gate.sparkOptions())
            .args(Job.TEXT_IN_SHARDS.fit(Testbed.ON_HDFS, "/yarn/lost"))
            .start();
    Host lost = hadoop.host(gate.awaitHeld(job));
    lost.kill();
    String application = Logs.application(job);
    try {
      job.awaitSuccess();
    } finally {
      lost.restore();
    }

    Result.on(hadoop, "/yarn/lost").assertSameAsReference(Job.TEXT_IN_SHARDS);
    assertThat(hadoop.containerLogs(application))
        .contains("Lost executor", lost.name())
        .doesNotContain("lost with its labels", "Resuming");
  }

  @Test
  void clusterModeResumesAfterItsDriverIsKilledAndThenHasNothingToDo() throws IOException {
    String output = "/yarn/it's \"a\" $result";
    Gate gate = Gate.midRun();
    Child job =
        submit("yarn-cluster", "cluster")
            .args("--num-executors", 1, gate.sparkOptions(), Job.LDA.fit(Testbed.ON_HDFS, output))
            .start();
    gate.awaitHeld(job);
    assertThat(Result.on(hadoop, output).hasCheckpoint()).isTrue();
    gate.killDriver();
    gate.open();
    job.awaitSuccess();

    Logs.assertResumed(hadoop.containerLogs(Logs.application(job)));
    Result result = Result.on(hadoop, output);
    result.assertSameAsReference(Job.LDA);

    submit("yarn-cluster-again", "cluster")
        .args("--num-executors", 1, Job.LDA.fit(Testbed.ON_HDFS, output))
        .succeed();
    assertThat(Result.on(hadoop, output).summary()).isEqualTo(result.summary());
  }

  @Test
  void aTimeOutEndsTheApplicationAndAnEncryptedOutputKeepsItsWorkAndItsAcl() throws IOException {
    Hdfs files = hadoop.hdfs();
    String output = "/yarn/private";
    files.fs("-mkdir", "-p", output);

    files.administer("crypto", "-createZone", "-keyName", HadoopCluster.KEY, "-path", output);
    files.fs(
        "-setfacl",
        "--set",
        "user::rwx,user:reader:r-x,group::---,other::---,default:user:reader:r-x",
        output);
    String before = files.fs("-getfacl", output);
    List<String> fit = Job.GMM.fit(Testbed.ON_HDFS, output);

    String log =
        submit("yarn-time-out", "cluster")
            .args("--conf=spark.yarn.maxAppAttempts=1", "--conf=spark.qacluster.timeout=20s")
            .args("--num-executors", 1, Gate.midRun().sparkOptions(), fit)
            .fail();
    assertThat(log).contains("has run for its spark.qacluster.timeout of 20s");
    assertThat(files.exists("/yarn/.private.qacluster")).isFalse();

    hadoop
        .use(Testbed.spark3().clusterScript("after-time-out"))
        .args("--master=local[2]", fit)
        .succeed();
    assertThat(files.fs("-getfacl", output)).isEqualTo(before);
    assertThat(files.fs("-getfacl", output + "/summary.json")).contains("user:reader:");
    files.administer("fs", "-rm", "-r", output + "/.Trash");
    Result.on(hadoop, output).assertSameAsReference(Job.GMM);
  }

  @Test
  void anOutputOnTheDriversOwnDiskIsRefusedBeforeTheSearchWithQuietLogging() {
    String output = "file://" + Workspace.newFolder("own-disk") + "/result";
    String log =
        submit("yarn-client-failure", "client")
            .args("--driver-java-options", "-Dlog4j2.configurationFile=conf/log4j2.properties")
            .args("--num-executors", 1, Job.GMM.fit(Testbed.ON_HDFS, output))
            .fail();

    assertThat(Logs.ending(log)).contains("worker-", "/result", "all hosts share");
    assertThat(log).doesNotContain(" WARN ", "Plan");
  }

  @Test
  void failingDriverInClusterModeWithQuietLogging() throws IOException {
    Child job =
        submit("yarn-cluster-failure", "cluster")
            .args("--conf", "spark.yarn.maxAppAttempts=1", "--files", "conf/log4j2.properties")
            .args("--driver-java-options", "-Dlog4j2.configurationFile=log4j2.properties")
            .args("--num-executors", 1, Job.GMM.fit("/absent", "/yarn/failure"))
            .start();

    // YARN's diagnostics quote the driver's failure.
    assertThat(job.awaitFailure()).contains("/absent/points.csv");
    assertThat(
            hadoop.containerLogs(
                Logs.application(job).replace("application", "container") + "_01_000001"))
        .contains("/absent/points.csv")
        .doesNotContain("NativeCodeLoader");
  }

  private Command submit(String name, String deployMode) {
    return hadoop
        .use(Testbed.spark3().clusterScript(name))
        .args("--master", "yarn", "--deploy-mode", deployMode);
  }
}
