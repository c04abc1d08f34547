package qacluster.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import org.apache.commons.lang3.function.Failable;
import org.junit.jupiter.api.Assertions;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;
import qacluster.cluster.probe.Batch;

/** What the test classes share. Each part is made on first use and ends with the JVM. */
final class Testbed {
  static final String ON_HDFS = "/inputs";

  private static final String LIGHT_JVM = Failable.get(Testbed::lightJvm);
  private static final Path CLASS_ARCHIVE =
      Workspace.newSharedFolder("classes").resolve("spark3.jsa");
  private static final Supplier<SparkHome> SPARK3 = once(Testbed::newSpark3);
  private static final Supplier<SparkHome> SPARK4 = once(() -> newSpark4("4.3.0"));
  private static final Supplier<Path> INPUTS = once(Testbed::writeInputs);
  private static final Supplier<Path> SIDE_FILES = once(Testbed::writeSideFiles);
  private static final Supplier<Path> PROBE_JAR = once(Testbed::packProbes);
  private static final Supplier<HadoopCluster> HADOOP =
      once(() -> withInputs(HadoopCluster.secured("secured", Map.of())));
  private static final Supplier<Path> REFERENCES = once(Testbed::fitReferences);

  private static final Supplier<Path> LATER_REFERENCES = once(Testbed::fitLaterReferences);

  private Testbed() {}

  static SparkHome spark3() {
    return SPARK3.get();
  }

  static SparkHome spark4() {
    return SPARK4.get();
  }

  static HadoopCluster hadoop() {
    return HADOOP.get();
  }

  static Path inputs() {
    return INPUTS.get();
  }

  static Path sideFiles() {
    return SIDE_FILES.get();
  }

  static Path probeJar() {
    return PROBE_JAR.get();
  }

  /** The job's result from an undisturbed run in local mode on Spark 3.5. */
  static Path reference(Job job) {
    return (laterJobs().contains(job) ? LATER_REFERENCES : REFERENCES).get().resolve(job.name());
  }

  /** The commands that fit jobs, each into the subfolder of its name. */
  static List<List<String>> fits(Collection<Job> jobs, Path results) {
    return jobs.stream().map(job -> job.fit(inputs(), results.resolve(job.name()))).toList();
  }

  /** Runs commands of the packaged jar one after another in local mode, for their output. */
  static String runAll(String name, SparkHome spark, List<List<String>> commands) {
    return batch(spark.submit(name).args("--master", "local[2]"), commands).succeed();
  }

  /** Completes a spark-submit, so that it runs such commands in one application. */
  static Command batch(Command submit, List<List<String>> commands) {
    submit
        .args("--jars", Workspace.JAR + "," + probeJar())
        .args("--conf", "spark.driver.defaultJavaOptions=--add-modules=jdk.incubator.vector")
        .args("--conf", "spark.executor.defaultJavaOptions=--add-modules=jdk.incubator.vector")
        .args("--class", Batch.class.getName(), probeJar());
    commands.forEach(command -> submit.args(command, Batch.END));
    return submit;
  }

  /** A Spark 3.5 like the shared one, for a test that changes its settings. */
  static SparkHome newSpark3() throws IOException {
    return small(SparkHome.spark3().jarsFirst(), spark3JavaOptions());
  }

  static SparkHome newSpark4(String version) throws IOException {
    return small(SparkHome.spark4(version), LIGHT_JVM);
  }

  private static String spark3JavaOptions() {
    REFERENCES.get();
    return LIGHT_JVM + " -Xlog:cds*=off -XX:SharedArchiveFile=" + CLASS_ARCHIVE;
  }

  /** This run also archives its classes, on which each later JVM would spend much of its time. */
  private static Path fitReferences() throws IOException {
    Path results = Workspace.newFolder("references");
    String javaOptions = LIGHT_JVM + " -Xlog:cds*=off -XX:ArchiveClassesAtExit=" + CLASS_ARCHIVE;
    runAll(
        "fit-on-spark3",
        small(SparkHome.spark3().jarsFirst(), javaOptions),
        fits(EnumSet.complementOf(laterJobs()), results));
    return results;
  }

  /** Those that only the scenarios need. */
  private static EnumSet<Job> laterJobs() {
    return EnumSet.range(Job.TABLE, Job.TEXT);
  }

  private static Path fitLaterReferences() {
    Path results = Workspace.newFolder("references");
    runAll("fit-defaults-on-spark3", spark3(), fits(laterJobs(), results));
    return results;
  }

  /** Only the product's hot loops get the slow compiler, without which vector kernels crawl. */
  private static String lightJvm() throws IOException {
    Path directives = Workspace.newSharedFolder("jit").resolve("jit.json");
    Files.copy(Workspace.ROOT.resolve("src/test/resources/jit.json"), directives);
    return "-XX:+UseSerialGC -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput -XX:CompilerDirectivesFile="
        + directives;
  }

  private static SparkHome small(SparkHome spark, String javaOptions) throws IOException {
    return spark.setDefaults(
        "spark.driver.extraJavaOptions " + javaOptions,
        "spark.executor.extraJavaOptions " + javaOptions,
        "spark.yarn.am.extraJavaOptions " + javaOptions,
        "spark.executor.memory 768m",
        "spark.executor.cores 1",
        // On a loaded machine these two would run out.
        "spark.yarn.am.waitTime 600s",
        "spark.rpc.askTimeout 300s",
        "spark.sql.shuffle.partitions 4");
  }

  private static Path writeInputs() throws IOException {
    Path folder = Workspace.newFolder("inputs");
    Samples.writeInputs(folder);
    return folder;
  }

  private static Path writeSideFiles() throws IOException {
    Path folder = Workspace.newFolder("side files, #1 [it's]");
    Samples.writeSideFiles(folder);
    return folder;
  }

  private static Path packProbes() {
    Path jar = Workspace.newSharedFolder("probes").resolve("probes.jar");
    String classes = Workspace.ROOT.resolve("target/test-classes").toString();
    String probes = Batch.class.getPackageName().replace('.', '/');
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes, probes);
    return jar;
  }

  /** Puts the samples at {@link #ON_HDFS}. */
  static HadoopCluster withInputs(HadoopCluster cluster) {
    cluster.hdfs().upload(inputs(), ON_HDFS);
    return cluster;
  }

  /** Remembers a failure too, so that a broken part is not made again for every test. */
  private static <T> Supplier<T> once(Callable<T> maker) {
    FutureTask<T> task = new FutureTask<>(maker);
    return () -> {
      task.run();
      return Assertions.assertDoesNotThrow(() -> task.get());
    };
  }
}
