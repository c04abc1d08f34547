package qacluster.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.probe.Batch;

/** Every default job in one application on YARN, since starting one costs more than the fits. */
record DefaultJobs(HadoopCluster cluster, String name, String deployMode, String fileSystem) {
  /**
   * Spark gives a silent executor up after seconds, and these small inputs have several partitions.
   */
  private static final List<String> SETTINGS =
      List.of(
          "spark.network.timeout=15s",
          "spark.network.timeoutInterval=2s",
          "spark.rpc.askTimeout=20s",
          "spark.rpc.io.connectionTimeout=120s",
          "spark.executor.heartbeatInterval=2s",
          "spark.shuffle.io.maxRetries=1",
          "spark.shuffle.io.retryWait=1s",
          "spark.yarn.scheduler.heartbeat.interval-ms=1000",
          "spark.executor.maxNumFailures=1000",
          "spark.yarn.maxAppAttempts=1",
          "spark.executor.instances=3",
          "spark.sql.files.maxPartitionBytes=16k");

  DefaultJobs(HadoopCluster cluster, String name, String deployMode) {
    this(cluster, name, deployMode, "hdfs://main");
  }

  /** A spark-submit that takes further options. */
  Command submit() {
    return cluster
        .use(Testbed.spark3().submit(name + "-" + deployMode))
        .args("--master=yarn", "--deploy-mode=" + deployMode)
        .args("--conf=spark.kerberos.access.hadoopFileSystems=" + fileSystem)
        .args(SETTINGS.stream().map(setting -> "--conf=" + setting).toList());
  }

  Child start(Command submit) {
    List<List<String>> commands = new ArrayList<>(List.of(List.of(Batch.SESSION)));
    Job.DEFAULT.forEach(job -> commands.add(job.fit(Testbed.ON_HDFS, folder() + "/" + job)));
    return Testbed.batch(submit, commands).start();
  }

  /** Stops each job while it reads, while it searches and while it writes. */
  static List<String> stops() {
    return Job.DEFAULT.stream()
        .flatMap(job -> Stream.of(Gate.READING, Gate.SEARCHING, Gate.WRITING))
        .toList();
  }

  String folder() {
    return fileSystem + "/" + name + "/" + deployMode;
  }

  /** Returns what its driver and its executors have printed. */
  String assertSameAsLocally(Child application) throws IOException {
    String log = application.awaitSuccess();
    for (Job job : Job.DEFAULT) {
      Result.on(cluster, folder() + "/" + job).assertSameAsReference(job);
    }
    return log + cluster.containerLogs(Logs.application(application));
  }
}
