package qacluster.cluster.harness;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** A machine of the test cluster, with its own name, address, disk, time zone and processes. */
public final class Host {
  static final String DOMAIN = ".cluster.test";

  private static final String FAILED = "SHUTDOWN_MSG|Error starting";

  /** What a machine that shuts down leaves its programs. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Network network;
  private final String cluster;
  private final Identity identity;
  private final Path disk;
  private final List<Path> shared;
  private final List<String> daemons;
  private Child system;
  private ProcessHandle first;
  private int boots;

  record Identity(String name, String address, String timeZone) {}

  /** Without {@code shared} folders, it has all of this machine's files beside its disk. */
  Host(
      Network network,
      String cluster,
      Identity identity,
      Path disk,
      List<Path> shared,
      List<String> daemons) {
    this.network = network;
    this.cluster = cluster;
    this.identity = identity;
    this.disk = disk;
    this.shared = shared;
    this.daemons = daemons;
  }

  public String name() {
    return identity.name + DOMAIN;
  }

  /** What the host sees as /srv. */
  public Path disk() {
    return disk;
  }

  /** Starts it without its daemons. */
  void boot() {
    system =
        withEnvironment(
                new Command(
                    "%s-%s%s".formatted(cluster, identity.name, boots++ == 0 ? "" : "-" + boots),
                    "unshare"))
            .args("--net", "--uts", "--pid", "--kill-child", "--mount-proc")
            .args(HadoopCluster.programs().resolve("boot"), name(), disk, shared)
            .through(network.entry())
            .start();
    system.awaitOutput("Booted");
    first = system.firstOfItsNamespace();
    network.connect(identity.name, first);
    system.tell(
        "ip link set lo up && ip address add %s/24 dev eth0 && ip link set eth0 up && echo Linked."
            .formatted(identity.address));
    system.awaitOutput("Linked");
  }

  void startDaemons() {
    system.tell("daemons " + String.join(" ", daemons));
  }

  /** Waits until its daemons have registered with the head. */
  void awaitDaemons() {
    if (daemons.contains("datanode")) {
      awaitDaemon("(successfully registered with NN.*){2}");
    }
    if (daemons.contains("nodemanager")) {
      awaitDaemon("Registered with ResourceManager");
    }
  }

  private void awaitDaemon(String regex) {
    system.awaitOutput("(?s)" + regex + "|" + FAILED);
    if (Pattern.compile(FAILED).matcher(log()).find()) {
      throw new AssertionError("A daemon on " + name() + " has failed:\n" + log());
    }
  }

  /** All that its daemons have printed since it was last started. */
  public String log() {
    return system.log();
  }

  /** Has a command run here. */
  public Command use(Command command) {
    return withEnvironment(command)
        .inside(Command.entering(first, "--net", "--uts", "--pid", "--mount"));
  }

  private Command withEnvironment(Command command) {
    return command
        .without("SPARK_LOCAL_IP")
        .env("KRB5CCNAME", "FILE:/srv/ticket")
        .env("TZ", identity.timeZone)
        .env("HADOOP_CONF_DIR", "/srv/etc")
        .env("KRB5_KDC_PROFILE", "/etc/krb5.conf")
        .env("no_proxy", "*")
        .onPath(HadoopCluster.programs());
  }

  /** As a power cut, except that its peers see their connections close. */
  public void kill() {
    first.destroyForcibly();
    system.awaitExit();
  }

  /** As a cloud takes a machine back. */
  public void shutDown() {
    signal("TERM");
    LockSupport.parkNanos(GRACE.toNanos());
    kill();
  }

  public void pause() {
    signal("STOP");
  }

  public void cutOff() {
    network.cut(identity.name);
  }

  /** It and one other host no longer reach each other. Restoring it does not undo that. */
  public void partFrom(Host other) {
    use(new Command(cluster + "-part", "ip"))
        .args("route", "add", "blackhole", other.identity.address)
        .succeed();
  }

  /** Delays all that it sends or receives. */
  public void delay(int milliseconds) {
    network.delay(identity.name, milliseconds);
  }

  /** Undoes a kill, a pause or a cut. */
  public void restore() {
    if (first.isAlive()) {
      network.mend(identity.name);
      signal("CONT");
    } else {
      boot();
      startDaemons();
      awaitDaemons();
    }
  }

  private void signal(String signal) {
    // A process may end meanwhile.
    new Command(cluster + "-signal", "bash")
        .args("-c", "kill -" + signal + " \"$@\"; true", "kill")
        .args(first.descendants().map(ProcessHandle::pid).toList())
        .succeed();
  }
}
