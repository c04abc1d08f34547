package qacluster.cluster.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/** HDFS with one data node and, if wanted, YARN with one node manager. */
public final class HadoopCluster implements AutoCloseable {
  private final Path settings = Workspace.newFolder("hadoop-conf");
  private final Path folder = Workspace.newFolder("hadoop");
  private final Child server;
  private final String uri;
  private final String webAddress;

  private HadoopCluster(String services) throws IOException {
    // MiniYARNCluster insists on the machine's name, so in its JVM that name means loopback.
    Path hosts = folder.resolve("hosts");
    Files.writeString(hosts, "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName());
    server =
        Command.java("hadoop", "768m")
            .in(folder)
            .args("--add-opens=java.base/java.lang=ALL-UNNAMED", "-Djdk.net.hosts.file=" + hosts)
            .args("-Djava.io.tmpdir=" + folder, "-Duser.home=" + folder)
            .args("-cp", Maven.jarsOf("hadoop", List.of()) + "/*")
            .args(Maven.project("hadoop").resolve("MiniHadoop.java"), settings, services)
            .start();
    MatchResult serving = server.awaitOutput("Serving (hdfs://\\S+) and webhdfs://(\\S+)\\s");
    uri = serving.group(1);
    webAddress = serving.group(2);
  }

  public static HadoopCluster hdfs() throws IOException {
    return new HadoopCluster("hdfs");
  }

  public static HadoopCluster hdfsAndYarn() throws IOException {
    return new HadoopCluster("yarn");
  }

  /** The full URI of an absolute path on this HDFS. */
  public String uri(String path) {
    return uri + path;
  }

  /** The host and port of WebHDFS. */
  public String webAddress() {
    return webAddress;
  }

  /** The folder of the command {@code yarn}, which needs a {@link SparkHome} for its jars. */
  public Path programs() {
    return Maven.project("hadoop");
  }

  /** Makes this HDFS the command's default file system, and this YARN its {@code yarn}. */
  public Command use(Command command) {
    return command.env("HADOOP_CONF_DIR", settings);
  }

  /** Where YARN keeps the logs of drivers and executors. */
  public Path containerLogs() throws IOException {
    return folder.resolve("container-logs").toRealPath();
  }

  /** The JVM's shared client of this HDFS. */
  public FileSystem fileSystem() throws IOException {
    return FileSystem.get(URI.create(uri), new Configuration());
  }

  /** Copies a local file or folder to {@code path} and returns the copy's URI. */
  public String upload(Path local, String path) throws IOException {
    fileSystem()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(local.toUri()), new org.apache.hadoop.fs.Path(path));
    return uri(path);
  }

  @Override
  public void close() {
    server.close();
  }
}
