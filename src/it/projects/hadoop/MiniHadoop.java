import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.log4j.BasicConfigurator;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;

/**
 * Serves HDFS, and YARN if asked, on loopback until its standard input closes. It runs from source
 * in a JVM of its own, which keeps Hadoop's servers off the project's class path.
 *
 * <p>Arguments: the folder for the clients' settings, then {@code hdfs} or {@code yarn}.
 */
public final class MiniHadoop {
  private static final String LOOPBACK = "127.0.0.1";

  public static void main(String[] args) throws Exception {
    // A start that fails halfway must not leave the servers' threads holding the JVM.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    BasicConfigurator.configure();
    Logger.getRootLogger().setLevel(Level.WARN);
    Path settings = Path.of(args[0]);

    MiniDFSCluster dfs = startHdfs();
    String hdfs = "hdfs://" + LOOPBACK + ":" + dfs.getNameNodePort();
    String web = "webhdfs://" + LOOPBACK + ":" + dfs.getNameNode().getHttpAddress().getPort();
    Configuration core = new Configuration(false);
    core.set("fs.defaultFS", hdfs);
    core.set("dfs.replication", "1");
    write(core, settings.resolve("core-site.xml"));
    if (args[1].equals("yarn")) {
      write(startYarn(), settings.resolve("yarn-site.xml"));
    }
    System.out.println("Serving " + hdfs + " and " + web);
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  private static MiniDFSCluster startHdfs() throws IOException {
    Configuration conf = new Configuration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, Path.of("hdfs").toAbsolutePath().toString());
    MiniDFSCluster cluster = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
    cluster.waitActive();
    return cluster;
  }

  /** Starts YARN and returns what its clients need to know. */
  private static Configuration startYarn() throws Exception {
    Configuration conf = new YarnConfiguration();
    for (String service : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      conf.set("yarn." + service + ".hostname", LOOPBACK);
      conf.set("yarn." + service + ".bind-host", LOOPBACK);
    }
    conf.set("yarn.scheduler.capacity.root.queues", "default,full");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    // An application in this queue waits for ever.
    conf.set("yarn.scheduler.capacity.root.full.capacity", "0");
    conf.set("yarn.scheduler.capacity.root.full.maximum-capacity", "0");
    conf.set("yarn.scheduler.capacity.root.full.maximum-applications", "10");
    conf.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    conf.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    // By default a node on a disk that is nine tenths full takes no work.
    conf.set("yarn.nodemanager.disk-health-checker.enable", "false");
    MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    cluster.init(conf);
    String logs = cluster.getNodeManager(0).getConfig().get(YarnConfiguration.NM_LOG_DIRS);
    Files.createSymbolicLink(Path.of("container-logs"), Path.of(logs));
    cluster.start();
    if (!cluster.waitForNodeManagersToConnect(300_000)) {
      throw new IllegalStateException("The node manager did not connect");
    }
    Configuration client = new Configuration(false);
    for (String address : List.of("address", "scheduler.address", "webapp.address")) {
      String key = "yarn.resourcemanager." + address;
      client.set(key, cluster.getConfig().get(key));
    }
    return client;
  }

  private static void write(Configuration conf, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      conf.writeXml(out);
    }
  }
}
