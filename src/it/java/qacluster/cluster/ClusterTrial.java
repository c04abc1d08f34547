package qacluster.cluster;

import java.io.IOException;
import java.util.Map;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;

/** Gives a user a shell on the head of the secured test cluster. try-cluster.sh starts it. */
public final class ClusterTrial {
  private ClusterTrial() {}

  /** The arguments are a command to run in place of the shell. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int status;
    try (HadoopCluster cluster = HadoopCluster.secured("trial", Map.of())) {
      cluster.hdfs().upload(Workspace.ROOT.resolve("datasets"), "/datasets");
      SparkHome spark =
          SparkHome.spark3().setDefaults("spark.master yarn", "spark.executor.instances 3");
      System.out.println(
          """
          This is head.cluster.test. You have the ticket of the user analyst. Try:
            hadoop fs -ls /datasets
            submit-scripts/cluster.sh fit --input /datasets/digits.csv --output /digits
          "exit" stops the cluster and deletes its data.""");
      Command shell =
          new Command("shell", arguments.length == 0 ? "bash" : "env")
              .args((Object[]) arguments)
              .env("QACLUSTER_JAR", Workspace.JAR);
      status = cluster.use(spark.use(shell)).runOnThisTerminal();
    }
    System.exit(status);
  }
}
