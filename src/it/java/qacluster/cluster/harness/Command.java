package qacluster.cluster.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A command line about to be run, blind to any Spark, Hadoop or Airflow that the machine has. */
public final class Command {
  /** Flags that make a short-lived JVM start quickly and stay small. */
  public static final List<String> LIGHT_JVM =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData");

  private final String name;
  private final ProcessBuilder builder;
  private List<String> entry = List.of();

  /** The output will go to {@code target/cluster-logs/<name>.log}. */
  public Command(String name, Object program) {
    this.name = name;
    builder = new ProcessBuilder(program.toString()).directory(Workspace.ROOT.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(key -> key.matches("(SPARK|HADOOP|YARN|AIRFLOW|QACLUSTER)_.*"));
    env("JAVA_HOME", System.getProperty("java.home"));
    env("SPARK_LOCAL_IP", "127.0.0.1");
    env("PATH", System.getenv("PATH") + ":/usr/sbin");
  }

  /** This JVM's {@code java}, with light settings and the given heap. */
  static Command java(String name, String heap) {
    return new Command(name, Path.of(System.getProperty("java.home"), "bin", "java"))
        .args(LIGHT_JVM, "-Xmx" + heap);
  }

  /** Appends arguments; a list stands for its elements. */
  public Command args(Object... arguments) {
    for (Object argument : arguments) {
      if (argument instanceof List<?> list) {
        args(list.toArray());
      } else {
        builder.command().add(argument.toString());
      }
    }
    return this;
  }

  /** Has another program start this one. */
  Command through(List<String> wrapper) {
    builder.command().addAll(0, wrapper);
    return this;
  }

  /** What starts a program in some of the namespaces of a process. */
  static List<String> entering(ProcessHandle process, String... namespaces) {
    return Stream.concat(
            Stream.of("nsenter", "--target=" + process.pid(), "--user", "--preserve-credentials"),
            Stream.of(namespaces))
        .toList();
  }

  /** Starts it by way of {@link #entering}, in its own working directory. */
  Command inside(List<String> namespaces) {
    entry = namespaces;
    return this;
  }

  Command without(String variable) {
    builder.environment().remove(variable);
    return this;
  }

  /** Puts a folder first on the PATH. */
  Command onPath(Object folder) {
    return env("PATH", folder + ":" + builder.environment().get("PATH"));
  }

  private ProcessBuilder whole() {
    if (!entry.isEmpty()) {
      through(List.of("env", "--chdir=" + builder.directory())).through(entry);
      entry = List.of();
    }
    return builder;
  }

  /** Returns the exit status. */
  public int runOnThisTerminal() throws IOException, InterruptedException {
    return whole().inheritIO().start().waitFor();
  }

  /** Starts it with pipes in place of a log. */
  Process startPiped() throws IOException {
    return whole().redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  public Command env(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  /** Sets the working directory, which is otherwise the checkout. */
  public Command in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  public Child start() {
    try {
      Path logs = Files.createDirectories(Workspace.ROOT.resolve("target/cluster-logs"));
      Path log = logs.resolve(name + ".log");
      Process process = whole().redirectErrorStream(true).redirectOutput(log.toFile()).start();
      Child child = new Child(process, log);
      Workspace.endWithThisJvm(child);
      return child;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs the command, which must succeed, and returns its output. */
  public String succeed() {
    return start().awaitSuccess();
  }

  /** Runs the command, which must fail, and returns its output. */
  public String fail() {
    return start().awaitFailure();
  }
}
