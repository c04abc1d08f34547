package qacluster.cluster.harness;

import java.nio.file.Path;
import java.util.List;

/**
 * A switch in namespaces of its own, with no route to anywhere else. All its hosts end with this
 * JVM, however that ends, and after a few hours at the latest.
 */
final class Network implements AutoCloseable {
  private static final String LIFETIME = "6h";

  private final String name;
  private final Child holder;
  private final ProcessHandle first;

  Network(String name) {
    this.name = name;
    holder =
        new Command(name + "-network", "unshare")
            .args("--user", "--map-root-user", "--net", "--pid", "--kill-child", "--mount-proc")
            .args("timeout", "--foreground", LIFETIME, "bash")
            .start();
    holder.tell("ip link add switch up type bridge && echo Switched.");
    holder.awaitOutput("Switched");
    first = holder.firstOfItsNamespace();
  }

  /** What starts a program among the network's processes. */
  List<String> entry() {
    return Command.entering(first, "--net", "--pid", "--mount");
  }

  /** Plugs a host in. Its link has the host's name here, and is eth0 there. */
  void connect(String host, ProcessHandle itsFirst) {
    run(
        "ip link del %1$s; ip link add %1$s up master switch type veth peer name eth0 netns %2$d"
            .formatted(host, itsFirst.pid()));
  }

  /** Both ends see their link as up, and nothing arrives. */
  void cut(String host) {
    run("ip link set %s nomaster".formatted(host));
  }

  void mend(String host) {
    run("ip link set %s master switch".formatted(host));
  }

  /** Delays both directions of a link. It takes a relay, since not every kernel has netem. */
  void delay(String host, int milliseconds) {
    String script =
        """
        set -e
        ip link add b-HOST up type bridge
        for end in near far; do ip tuntap add $end-HOST mode tap; ip link set $end-HOST up; done
        ip link set near-HOST master b-HOST
        ip link set far-HOST master switch
        vde_switch --daemon --hub --tap near-HOST --sock SOCKET
        setsid -f sh -c 'sleep infinity | wirefilter -v SOCKET:tap://far-HOST -d DELAY'
        ip link set HOST master b-HOST
        """
            .replace("HOST", host)
            .replace("SOCKET", Workspace.newFolder("relay") + "/socket")
            .replace("DELAY", String.valueOf(milliseconds));
    new Command(name + "-delay-" + host, "bash").args("-c", script).through(entry()).succeed();
  }

  /** All that the hosts have sent so far, with the packets' headers. */
  long bytesSent() {
    return Workspace.read(Path.of("/proc/" + first.pid() + "/net/dev"))
        .lines()
        .map(line -> line.strip().split(":?\\s+"))
        .filter(fields -> fields[0].matches("head|(worker|spot)-\\d+"))
        .mapToLong(fields -> Long.parseLong(fields[1]))
        .sum();
  }

  /** Processes keep the numbers here that this JVM knows them by. */
  private void run(String script) {
    new Command(name + "-ip", "bash")
        .args("-c", script)
        .through(Command.entering(first, "--net"))
        .succeed();
  }

  @Override
  public void close() {
    holder.close();
  }
}
