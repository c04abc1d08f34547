package qacluster.cluster.harness;

import java.util.ArrayList;
import java.util.List;

/** A standalone master on a cluster's head, and workers on two other hosts. They end with those. */
public final class StandaloneCluster {
  private final List<Child> workers = new ArrayList<>();

  private final String url;

  /** Returns once both workers have registered; {@code workerMemory} is like {@code 2g}. */
  public StandaloneCluster(
      HadoopCluster cluster, SparkHome spark, int workerCores, String workerMemory) {
    Child master =
        cluster.use(spark.daemon("master", "org.apache.spark.deploy.master.Master")).start();
    url = master.awaitOutput("Starting Spark master at (\\S+)\\s").group(1);
    for (Host host : cluster.workers().subList(0, 2)) {
      workers.add(
          host.use(
                  spark.daemon("worker-on-" + host.name(), "org.apache.spark.deploy.worker.Worker"))
              .args("--cores", workerCores, "--memory", workerMemory)
              .args("--work-dir", "/srv/container-logs", url)
              .start());
    }
    master.awaitOutput("(?s)(Registering worker .*){2}");
  }

  /** The value for {@code --master}. */
  public String url() {
    return url;
  }

  /** The executors and drivers that the workers are running now. */
  public List<ProcessHandle> processes() {
    return workers.stream()
        .flatMap(worker -> worker.handle().children())
        .flatMap(ProcessHandle::descendants)
        .toList();
  }
}
