package qacluster.cluster.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A command line about to be run, blind to any Spark, Hadoop or Airflow that the machine has. */
public final class Command {
  /** Flags that make a short-lived JVM start quickly and stay small. */
  public static final List<String> LIGHT_JVM =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData");

  private final String name;
  private final ProcessBuilder builder;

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
  public Command through(String... wrapper) {
    builder.command().addAll(0, List.of(wrapper));
    return this;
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
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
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
