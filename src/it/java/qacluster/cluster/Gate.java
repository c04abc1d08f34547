package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.Workspace;
import qacluster.cluster.probe.GatePlugin;

/** The test's side of {@link GatePlugin}: stops a job at known points, and kills it there. */
final class Gate {
  /** By the names that the Spark UI shows. */
  static final String READING = "Read the input";

  static final String SEARCHING = "Sweep (1[2-9]|[2-9]\\d) .*";
  static final String WRITING = "Write assignments";

  private final Path folder = Workspace.newSharedFolder("gate");
  private int turn;

  Gate(List<String> jobDescriptions) throws IOException {
    Files.writeString(folder.resolve(GatePlugin.SPARED), "");
    for (int stop = 0; stop < jobDescriptions.size(); stop++) {
      Path own = Files.createDirectory(folder.resolve(String.valueOf(stop)));
      Files.writeString(own.resolve(GatePlugin.PATTERN), jobDescriptions.get(stop));
    }
  }

  /** Holds a task of the first sweep from the twelfth on. */
  static Gate midRun() throws IOException {
    return new Gate(List.of(SEARCHING));
  }

  static Gate whileWriting() throws IOException {
    return new Gate(List.of(WRITING));
  }

  /** Holds tasks only on hosts that have no application master. */
  Gate sparingTheMaster(HadoopCluster cluster) throws IOException {
    Files.writeString(folder.resolve(GatePlugin.SPARED), cluster.workers().get(0).name());
    return this;
  }

  List<String> sparkOptions() {
    return settings().map(setting -> "--conf=" + setting).toList();
  }

  /** Lines of spark-defaults.conf, for a job that another program submits. */
  String[] sparkDefaults() {
    return settings().toArray(String[]::new);
  }

  private Stream<String> settings() {
    return Stream.of(
        "spark.jars=" + Testbed.probeJar(),
        "spark.plugins=" + GatePlugin.class.getName(),
        GatePlugin.FOLDER + "=" + folder);
  }

  void awaitReached(Child job) {
    await(job, GatePlugin.REACHED);
  }

  /** Returns the name of the task's host. */
  String awaitHeld(Child job) throws IOException {
    await(job, GatePlugin.HELD);
    return Files.readAllLines(atStop(GatePlugin.HELD)).get(0);
  }

  private void await(Child job, String sign) {
    Path file = atStop(sign);
    job.await("a task at stop " + turn, () -> Optional.of(file).filter(Files::exists));
  }

  /** Lets the task go on, and turns to the next stop. */
  void open() throws IOException {
    Files.createFile(atStop(GatePlugin.OPEN));
    turn++;
  }

  long tasksHeld() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.endsWith(GatePlugin.HELD)).count();
    }
  }

  void killExecutor() throws IOException {
    assertThat(executor().destroyForcibly()).isTrue();
  }

  /** As a cloud announces that it takes a machine back. */
  void decommissionExecutor() throws IOException {
    new Command("decommission", "bash").args("-c", "kill -PWR " + executor().pid()).succeed();
  }

  void killDriver() throws IOException {
    assertThat(process(folder.resolve(GatePlugin.DRIVER)).destroyForcibly()).isTrue();
  }

  private ProcessHandle executor() throws IOException {
    ProcessHandle held = process(atStop(GatePlugin.HELD));
    assertThat(held).isNotEqualTo(process(folder.resolve(GatePlugin.DRIVER)));
    return held;
  }

  private Path atStop(String name) {
    return folder.resolve(turn + "/" + name);
  }

  /** A process has another id on its host than here. */
  private static ProcessHandle process(Path announcement) throws IOException {
    List<String> lines = Files.readAllLines(announcement);
    for (ProcessHandle each : ProcessHandle.current().descendants().toList()) {
      if (Workspace.status(each, "NSpid").endsWith("\t" + lines.get(2))
          && Files.readSymbolicLink(Path.of("/proc/" + each.pid() + "/ns/pid"))
              .toString()
              .equals(lines.get(1))) {
        return each;
      }
    }
    throw new AssertionError("No such process: " + lines);
  }
}
