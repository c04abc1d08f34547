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
import qacluster.cluster.harness.Workspace;
import qacluster.cluster.probe.GatePlugin;

/** The test's side of {@link GatePlugin}: stops a job at a known point, and kills it there. */
final class Gate {
  private final Path folder = Workspace.newFolder("gate");

  private Gate(String jobDescription) throws IOException {
    Files.writeString(folder.resolve(GatePlugin.PATTERN), jobDescription);
  }

  /** Holds a task of the first sweep from the twelfth on, by the name that the Spark UI shows. */
  static Gate midRun() throws IOException {
    return new Gate("Sweep (1[2-9]|[2-9]\\d) .*");
  }

  static Gate whileWriting() throws IOException {
    return new Gate("Write assignments");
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

  void awaitHeld(Child job) {
    Path held = folder.resolve(GatePlugin.HELD);
    job.await("a task at the gate", () -> Optional.of(held).filter(Files::exists));
  }

  void open() throws IOException {
    Files.createFile(folder.resolve(GatePlugin.OPEN));
  }

  void killExecutor() throws IOException {
    assertThat(processId(GatePlugin.HELD)).isNotEqualTo(processId(GatePlugin.DRIVER));
    kill(GatePlugin.HELD);
  }

  /** As a cloud announces that it takes a machine back. */
  void decommissionExecutor() throws IOException {
    assertThat(processId(GatePlugin.HELD)).isNotEqualTo(processId(GatePlugin.DRIVER));
    new Command("decommission", "bash")
        .args("-c", "kill -PWR " + processId(GatePlugin.HELD))
        .succeed();
  }

  void killDriver() throws IOException {
    kill(GatePlugin.DRIVER);
  }

  private void kill(String role) throws IOException {
    assertThat(ProcessHandle.of(processId(role)).orElseThrow().destroyForcibly()).isTrue();
  }

  private long processId(String role) throws IOException {
    return Long.parseLong(Files.readString(folder.resolve(role)));
  }
}
