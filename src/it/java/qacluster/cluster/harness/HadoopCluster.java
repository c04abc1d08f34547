package qacluster.cluster.harness;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.crypto.key.KeyProvider;
import org.apache.hadoop.crypto.key.KeyProviderFactory;

/**
 * A head and three workers with Hadoop's own daemons. The head is also the gateway: it alone has
 * this machine's files, the users' keytabs and their ticket.
 */
public final class HadoopCluster implements AutoCloseable {
  /** The name of a key for encryption zones. Each host has it, in place of a key server. */
  public static final String KEY = "zone";

  /** A worker has room for one executor of up to 1 GB. */
  private static final int EXECUTOR_MEGABYTES = 1536;

  /** Only the first worker has room for an application master, so the others can be lost. */
  private static final int MASTER_MEGABYTES = 1664;

  private static final int MAX_SPOT_NODES = 200;
  private static final List<String> TIME_ZONES =
      List.of("Europe/Berlin", "America/Los_Angeles", "Asia/Kolkata", "Pacific/Auckland");

  private final String name;
  private final boolean secured;
  private final Network network;
  private final Path jars = Maven.jarsOf("hadoop", List.of());
  private final Path settings = Workspace.newFolder("etc");
  private final List<Host.Identity> identities = identities();
  private final Properties site = new Properties();
  private final List<Host> hosts = new ArrayList<>();
  private final Hdfs hdfs;

  private HadoopCluster(String name, boolean secured, Map<String, String> changes)
      throws IOException {
    this.name = name;
    this.secured = secured;
    network = new Network(name);
    writeSettings(changes);
    Host head =
        secured ? add(0, "kdc", "main", "second", "resourcemanager") : add(0, "main", "second");
    for (int worker = 1; worker <= 3; worker++) {
      add(EXECUTOR_MEGABYTES + (worker == 1 ? MASTER_MEGABYTES : 0), workerDaemons());
    }
    hosts.forEach(Host::startDaemons);
    hdfs = new Hdfs(name, head);
    hosts.forEach(Host::awaitDaemons);
    hdfs.administer("fs", "-chmod", "1777", "hdfs://main/", "hdfs://second/");
    if (secured) {
      use(new Command(name + "-kinit", "kinit"))
          .args("-kt", keytab("analyst"), "analyst")
          .succeed();
    }
  }

  /** HDFS and YARN under Kerberos, with some of Hadoop's settings changed. */
  public static HadoopCluster secured(String name, Map<String, String> changes) throws IOException {
    return new HadoopCluster(name, true, changes);
  }

  /** Only HDFS, for a standalone Spark, which hands out no tokens. */
  public static HadoopCluster open(String name) throws IOException {
    return new HadoopCluster(name, false, Map.of());
  }

  private String[] workerDaemons() {
    return secured ? new String[] {"datanode", "nodemanager"} : new String[] {"datanode"};
  }

  private static List<Host.Identity> identities() {
    return IntStream.range(0, 4 + MAX_SPOT_NODES)
        .mapToObj(
            i ->
                new Host.Identity(
                    i == 0 ? "head" : i < 4 ? "worker-" + i : "spot-" + (i - 3),
                    "10.77.0." + (10 + i),
                    TIME_ZONES.get(i % TIME_ZONES.size())))
        .toList();
  }

  private void writeSettings(Map<String, String> changes) throws IOException {
    Path project = Maven.project("hadoop");

    for (String file : secured ? List.of("site", "kerberos") : List.of("site")) {
      try (Reader in = Files.newBufferedReader(project.resolve(file + ".properties"))) {
        site.load(in);
      }
    }
    site.putAll(changes);

    for (String file : List.of("krb5.conf", "log4j.properties")) {
      Files.copy(project.resolve(file), settings.resolve(file));
    }
    Files.writeString(settings.resolve("resolv.conf"), "nameserver 127.0.0.1\n");
    Files.write(
        settings.resolve("hosts"),
        Stream.concat(
                Stream.of("127.0.0.1 localhost"),
                identities.stream()
                    .map(
                        host ->
                            host.address() + " " + host.name() + Host.DOMAIN + " " + host.name()))
            .toList());
    if (secured) {
      makeKey();
      keytool("-genkeypair", "-keyalg", "RSA", "-dname", "CN=*" + Host.DOMAIN, "-ext", names());
      keytool("-exportcert", "-rfc", "-file", settings.resolve("tls.pem"));
    }
  }

  private void makeKey() throws IOException {
    Configuration plain = new Configuration();
    KeyProvider keys =
        KeyProviderFactory.get(URI.create("jceks://file" + settings + "/zones.jceks"), plain);
    Failable.run(() -> keys.createKey(KEY, new KeyProvider.Options(plain)));
    keys.flush();
  }

  private String names() {
    return "san="
        + String.join(
            ",", identities.stream().limit(4).map(id -> "dns:" + id.name() + Host.DOMAIN).toList());
  }

  private void keytool(Object... arguments) {
    new Command(name + "-keytool", Path.of(System.getProperty("java.home"), "bin", "keytool"))
        .args(arguments)
        .args("-keystore", settings.resolve("tls.p12"), "-storepass", "made-up")
        .succeed();
  }

  private static void write(Map<?, ?> values, Path file) throws IOException {
    Configuration site = new Configuration(false);
    values.forEach((key, value) -> site.set(key.toString(), value.toString()));
    try (OutputStream out = Files.newOutputStream(file)) {
      site.writeXml(out);
    }
  }

  private Host add(int megabytes, String... daemons) throws IOException {
    Host.Identity identity = identities.get(hosts.size());
    Path disk = Workspace.newFolder(identity.name());
    FileUtils.copyDirectory(settings.toFile(), disk.resolve("etc").toFile());
    site.put("yarn.nodemanager.resource.memory-mb", megabytes);
    // Each daemon reads its own defaults after the common file.
    for (String part : List.of("core", "hdfs", "yarn")) {
      write(site, disk.resolve("etc/" + part + "-site.xml"));
    }
    Files.createSymbolicLink(disk.resolve("jars"), jars);
    List<Path> shared =
        List.of(Workspace.SHARED, Maven.JARS, programs(), Path.of(System.getProperty("java.home")));
    Host host =
        new Host(
            network, name, identity, disk, hosts.isEmpty() ? List.of() : shared, List.of(daemons));
    hosts.add(host);
    host.boot();
    if (secured) {
      use(new Command(name + "-realm", programs().resolve("realm"))).args(host.name()).succeed();
      Files.copy(
          head().disk().resolve("kdc/" + host.name() + ".keytab"), disk.resolve("etc/host.keytab"));
    }
    return host;
  }

  /** Starts a further worker, which has no data node, and does not wait for it. */
  public Host addSpotNode() throws IOException {
    Host host = add(EXECUTOR_MEGABYTES, "nodemanager");
    host.startDaemons();
    return host;
  }

  public Host head() {
    return hosts.get(0);
  }

  public List<Host> workers() {
    return List.copyOf(hosts.subList(1, 4));
  }

  public Host host(String hostName) {
    return hosts.stream().filter(host -> host.name().equals(hostName)).findFirst().orElseThrow();
  }

  public Hdfs hdfs() {
    return hdfs;
  }

  /** Runs a command on the head, with the ticket of the user analyst. */
  public Command use(Command command) {
    return head().use(command);
  }

  /** On the head. The user scheduler may act for the user analyst. */
  public static String keytab(String user) {
    return "/srv/" + user + ".keytab";
  }

  /** All that the hosts have sent each other so far. */
  public long bytesSent() {
    return network.bytesSent();
  }

  /** What the drivers and executors have printed whose folders' paths hold some text. */
  public String containerLogs(String text) throws IOException {
    StringBuilder all = new StringBuilder();
    for (Host host : hosts) {
      Path folder = Files.createDirectories(host.disk().resolve("container-logs"));
      try (Stream<Path> files = Files.walk(folder)) {
        files
            .filter(file -> file.endsWith("stdout") || file.endsWith("stderr"))
            .filter(file -> file.toString().contains(text))
            .forEach(file -> all.append(Workspace.read(file)));
      }
    }
    return all.toString();
  }

  static Path programs() {
    return Maven.project("hadoop").resolve("bin");
  }

  @Override
  public void close() {
    network.close();
  }
}
