package qacluster.cluster.harness;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.package$;

/** A Spark installation as a user would have it: jars, spark-submit and the site's settings. */
public final class SparkHome {
  private static final String SITE_LOGGING =
      """
      rootLogger.level = warn
      rootLogger.appenderRef.console.ref = console
      appender.console.type = Console
      appender.console.name = console
      appender.console.target = SYSTEM_ERR
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d{HH:mm:ss} %p %c{1}: %m%n%ex
      logger.master.name = org.apache.spark.deploy.master
      logger.master.level = info
      logger.yarn.name = org.apache.spark.deploy.yarn.Client
      logger.yarn.level = info
      """;

  private final Path home;
  private final String scalaVersion;

  private SparkHome(String sparkVersion, String scalaVersion) throws IOException {
    this.scalaVersion = scalaVersion;
    home = Workspace.newSharedFolder("spark-" + sparkVersion);
    Files.createSymbolicLink(home.resolve("jars"), jars(sparkVersion, scalaVersion));
    Files.createDirectory(programs());
    Files.copy(Maven.project("spark").resolve("spark-submit"), sparkSubmit(), COPY_ATTRIBUTES);
    Files.createDirectory(home.resolve("conf"));
    Files.writeString(home.resolve("conf/log4j2.properties"), SITE_LOGGING);
    Files.copy(Workspace.ROOT.resolve("conf/spark.properties"), defaults());
    setDefaults(
        "spark.ui.enabled false",
        "spark.local.dir " + Workspace.newFolder("spark-local"),
        "spark.yarn.jars local:" + allJars(),
        // Too large for all but the cluster's first worker.
        "spark.yarn.am.memory 768m",
        "spark.yarn.am.memoryOverhead 896m",
        "spark.driver.memory 768m",
        "spark.driver.memoryOverhead 896m");
  }

  /** The jars of a Spark. Only the one that the project is compiled against has those of YARN. */
  public static Path jars(String sparkVersion, String scalaVersion) throws IOException {
    boolean yarn = sparkVersion.equals(package$.MODULE$.SPARK_VERSION());
    return Maven.jarsOf(
        "spark",
        List.of(
            "-Dspark.version=" + sparkVersion, "-Dscala.binary=" + scalaVersion, "-Dyarn=" + yarn));
  }

  /** A new installation of the Spark 3.5 that the project is compiled against. */
  public static SparkHome spark3() throws IOException {
    return new SparkHome(package$.MODULE$.SPARK_VERSION(), "2.12");
  }

  /** A new installation of a Spark 4. */
  public static SparkHome spark4(String version) throws IOException {
    return new SparkHome(version, "2.13");
  }

  /** Adds lines to this installation's spark-defaults.conf. */
  public SparkHome setDefaults(String... lines) throws IOException {
    Files.write(defaults(), List.of(lines), APPEND);
    return this;
  }

  /** Puts the jars before the settings' folder, since a class archive allows only jars there. */
  public SparkHome jarsFirst() throws IOException {
    return setDefaults(
        "spark.driver.extraClassPath " + allJars(), "spark.executor.extraClassPath " + allJars());
  }

  /** Gives drivers a folder of further jars. */
  public SparkHome addToDriver(Path jars) throws IOException {
    return setDefaults("spark.driver.extraClassPath " + allJars() + ":" + jars + "/*");
  }

  /** The project's cluster.sh with the packaged jar, on this installation. */
  public Command clusterScript(String name) {
    return use(new Command(name, Workspace.ROOT.resolve("submit-scripts/cluster.sh")))
        .env("QACLUSTER_JAR", Workspace.JAR);
  }

  /** This installation's plain spark-submit. */
  public Command submit(String name) {
    return use(new Command(name, sparkSubmit()));
  }

  /** Points any command at this installation. */
  public Command use(Command command) {
    return command
        .env("SPARK_HOME", home)
        .env("SPARK_SCALA_VERSION", scalaVersion)
        .onPath(programs());
  }

  /** A JVM for one of Spark's servers, on a host of the test cluster. */
  Command daemon(String name, String mainClass) {
    String classPath = home.resolve("conf") + ":/srv/etc:" + allJars();
    return use(Command.java(name, "256m"))
        .args("-Dspark.master.rest.enabled=false") // Spark 4 would take a fixed port for it.
        .args("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", "-cp", classPath, mainClass);
  }

  private Path programs() {
    return home.resolve("bin");
  }

  private String allJars() {
    return home.resolve("jars") + "/*";
  }

  public Path sparkSubmit() {
    return programs().resolve("spark-submit");
  }

  private Path defaults() {
    return home.resolve("conf/spark-defaults.conf");
  }
}
