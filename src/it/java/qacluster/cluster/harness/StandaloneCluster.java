package qacluster.cluster.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Spark standalone master with two workers, each in its own JVM. */
public final class StandaloneCluster implements AutoCloseable {
  // Two names of one address, because Spark never speculates on the host of the slow task.
  private static final List<String> WORKER_HOSTS = List.of("127.0.0.1", "localhost");

  private final List<Child> workers = new ArrayList<>();
  private final Path workFolder = Workspace.newFolder("workers");
  private final Child master;
  private final String url;

  /** Returns once both workers have registered; {@code workerMemory} is like {@code 2g}. */
  public StandaloneCluster(SparkHome spark, int workerCores, String workerMemory) {
    master =
        spark
            .daemon("master", "org.apache.spark.deploy.master.Master")
            .args("--host", "127.0.0.1", "--port", 0, "--webui-port", 0)
            .start();
    url = master.awaitOutput("Starting Spark master at (\\S+)\\s").group(1);
    for (String host : WORKER_HOSTS) {
      workers.add(
          spark
              .daemon("worker-" + host, "org.apache.spark.deploy.worker.Worker")
              .args("--host", host, "--port", 0, "--webui-port", 0)
              .args("--cores", workerCores, "--memory", workerMemory)
              .args("--work-dir", workFolder.resolve(host), url)
              .start());
    }
    WORKER_HOSTS.forEach(host -> master.awaitOutput("Registering worker " + host));
  }

  /** The value for {@code --master}. */
  public String url() {
    return url;
  }

  /** Where the workers keep the logs of executors and drivers. */
  public Path workFolder() {
    return workFolder;
  }

  /** The executors and drivers that the workers are running now. */
  public List<ProcessHandle> processes() {
    return workers.stream().flatMap(worker -> worker.descendants().stream()).toList();
  }

  @Override
  public void close() {
    workers.forEach(Child::close);
    master.close();
  }
}
