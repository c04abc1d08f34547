package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;

/** What cluster.sh hands to spark-submit, seen by a spark-submit that only takes notes. */
class ClusterScriptIT {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";
  private static final String RECORDER =
      """
      #!/usr/bin/env bash
      printf '%s\\0' "$@" >arguments
      for argument; do
        [[ $argument != --files=* ]] || IFS=, read -r -a files <<<"${argument#*=}"
      done
      [[ -z ${files:-} ]] || cp "${files[@]}" shipped
      echo "${SAYS:-}"
      exit "${STATUS:-0}"
      """;
  private static final List<String> YARN = List.of("--master=yarn", "--deploy-mode=cluster");
  private static final List<String> STANDALONE =
      List.of("--master=spark://127.0.0.1:7077", "--deploy-mode=cluster");

  private final Path home = Workspace.newFolder("recording spark");

  @BeforeEach
  void install() throws IOException {
    for (String folder : List.of("bin", "conf", "shipped")) {
      Files.createDirectory(home.resolve(folder));
    }
    standIn("bin/spark-submit", RECORDER);
  }

  @Test
  void passesAnyArgumentIntact() throws IOException {
    List<String> job = List.of("fit", "", "a b", "it's \"so\"", "$HOME `id` *", "back\\slash\n");

    script().args("--name", "my 'job'", job).succeed();

    assertThat(recorded()).contains("--name=my 'job'").endsWith(job.toArray(String[]::new));
  }

  @Test
  void keepsTheJavaOptionsOfTheCommandLine() throws IOException {
    script()
        .args("--driver-java-options", "-Da=\"1 2\"")
        .args("--conf", "spark.executor.extraJavaOptions=-Db=3", "fit")
        .succeed();

    assertThat(last("--driver-java-options=")).isEqualTo(MODULE + " -Da=\"1 2\"");
    assertThat(last("--conf=spark.executor.extraJavaOptions=")).isEqualTo(MODULE + " -Db=3");
  }

  @Test
  void keepsTheJavaOptionsOfASiteWhoseSparkSubmitIsALinkOnThePath() throws IOException {
    Files.writeString(
        home.resolve("conf/spark-defaults.conf"),
        "spark.driver.extraJavaOptions -Da=1 \\\n  -Db=2\nspark.executor.extraJavaOptions=-Dc=3\n");
    Path links = Workspace.newFolder("bin");
    Files.createSymbolicLink(links.resolve("spark-submit"), home.resolve("bin/spark-submit"));

    script()
        .env("SPARK_HOME", "")
        .env("PATH", links + ":" + System.getenv("PATH"))
        .args("fit")
        .succeed();

    assertThat(last("--driver-java-options=")).isEqualTo(MODULE + " -Da=1 -Db=2");
    assertThat(last("--conf=spark.executor.extraJavaOptions=")).isEqualTo(MODULE + " -Dc=3");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void keepsTheSettingsOfASiteWhoseSparkSubmitIsAWrapper(int line) throws IOException {
    Files.writeString(
        home.resolve("conf/spark-defaults.conf"),
        "spark.master yarn\nspark.executor.extraJavaOptions -Dc=3\n");
    Path programs = Files.createDirectories(home.resolve("usr/bin"));
    // A real Spark answers the script's question.
    standIn(
        "usr/bin/spark-submit",
        """
        #!/usr/bin/env bash
        export SPARK_CONF_DIR=$PWD/conf
        [[ $1 != --verbose ]] || exec "$REAL" "$@"
        exec bin/spark-submit "$@"
        """);
    SparkHome spark = line == 3 ? SparkHome.spark3() : SparkHome.spark4("4.3.0");

    spark
        .use(script())
        .env("SPARK_HOME", "")
        .env("REAL", spark.sparkSubmit())
        .env("QACLUSTER_COMMAND", "qacluster")
        .env("PATH", programs + ":" + System.getenv("PATH"))
        .args("fit")
        .succeed();

    assertThat(last("--conf=spark.executor.extraJavaOptions=")).isEqualTo(MODULE + " -Dc=3");
    assertThat(recorded()).noneMatch(argument -> argument.contains("local["));
  }

  @Test
  void asksForATokenOfEachHadoopFileSystemThatTheJobNames() throws IOException {
    String setting = "--conf=spark.kerberos.access.hadoopFileSystems=";
    Files.writeString(home.resolve("job"), "warm-start = hdfs://b:8020/old\n");

    script()
        .args(
            setting + "hdfs://own",
            "fit",
            "--config=job",
            "--input=hdfs://a/in",
            "--output",
            "hdfs://a/out")
        .args("--vocabulary", "s3a://bucket/words")
        .succeed();

    assertThat(last(setting)).isEqualTo("hdfs://own,hdfs://a,hdfs://b:8020");
  }

  @ParameterizedTest
  @ValueSource(strings = {"submit-scripts/cluster.sh", "submit-scripts", ""})
  void findsItsCheckoutThroughALink(String linked) throws IOException {
    Path checkout = Workspace.newFolder("checkout");
    FileUtils.copyDirectory(
        Workspace.ROOT.resolve("submit-scripts").toFile(),
        checkout.resolve("submit-scripts").toFile(),
        null,
        true,
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createDirectories(checkout.resolve("src/main"));
    Files.createFile(checkout.resolve("pom.xml"));
    Path maven = standIn("bin/mvn", "#!/bin/sh\n");
    Path target = checkout.resolve(linked);
    Path link = Files.createSymbolicLink(home.resolve("link"), target);
    Path script = link.resolve(target.relativize(checkout.resolve("submit-scripts/cluster.sh")));

    new Command("linked-script", script)
        .in(home)
        .env("SPARK_HOME", home)
        .env("PATH", maven.getParent() + ":" + System.getenv("PATH"))
        .args("fit")
        .succeed();

    assertThat(recorded()).contains(checkout.resolve("target/qacluster.jar").toString());
  }

  @Test
  void shipsSideFilesBesideThoseOfTheUser() throws IOException {
    String config = "\uFEFFvocabulary = a, b.txt.gz \r\n# stop-words = own\r\nstop-words = english";
    Files.writeString(home.resolve("my job"), config);
    Files.writeString(home.resolve("a, b.txt.gz"), "words");
    Files.writeString(home.resolve("own"), "");

    script().args(YARN, "--files", "own", "fit", "--config=my job").succeed();

    assertThat(recorded())
        .endsWith("fit", "--config=qacluster-config", "--vocabulary", "qacluster-vocabulary.gz");
    assertThat(home.resolve("shipped").toFile().list())
        .containsOnly("own", "qacluster-config", "qacluster-vocabulary.gz");
    assertThat(home.resolve("shipped/qacluster-vocabulary.gz")).hasContent("words");
    assertThat(Path.of(last("--files=").split(",")[1]).getParent()).doesNotExist();
  }

  @Test
  void givesAStandaloneDriverWithALocalOutputAbsoluteSideFiles() throws IOException {
    Path words = Files.writeString(home.resolve("words"), "");

    script()
        .env("SAYS", "State of driver driver-1-0 is FINISHED, exiting spark-submit JVM.")
        .args(STANDALONE, "fit", "--output", "/shared/result", "--vocabulary", "words")
        .succeed();

    assertThat(recorded()).endsWith("--vocabulary", words.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "State of driver driver-1-0 is KILLED, exiting spark-submit JVM. | ended as KILLED",
        "State of driver-1-0 is RUNNING | not seen to finish"
      })
  void failsUnlessAStandaloneDriverIsSeenToFinish(String sparkSays, String message) {
    assertThat(script().env("SAYS", sparkSays).args(STANDALONE, "fit").fail()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void passesOnTheExitStatus(String deployMode) {
    Command command = script().env("STATUS", 7).args("--master=yarn", "--deploy-mode", deployMode);

    assertThat(command.args("fit").start().awaitExit()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"`a`", "{{a", "{a,{b,c}}", "a\\\\b", "\\$a"})
  void refusesWhatYarnWouldRewrite(String argument) {
    assertThat(script().args(YARN, "fit", "--input", argument).fail())
        .contains(argument, "--config");
    assertThat(home.resolve("arguments")).doesNotExist();
  }

  @Test
  void kubernetesNeedsAnUploadPathOnlyForLocalFiles() throws IOException {
    List<String> kubernetes =
        List.of("--master=k8s://https://127.0.0.1:1", "--deploy-mode=cluster");
    String inImage = "local:///opt/qacluster.jar";
    Files.writeString(home.resolve("words"), "");

    assertThat(script().args(kubernetes, "fit").fail())
        .contains("qacluster.jar", "spark.kubernetes.file.upload.path");
    assertThat(
            script()
                .env("QACLUSTER_JAR", inImage)
                .args(kubernetes, "fit", "--vocabulary", "words")
                .fail())
        .contains("vocabulary", "spark.kubernetes.file.upload.path");
    assertThat(home.resolve("arguments")).doesNotExist();

    script().env("QACLUSTER_JAR", inImage).args(kubernetes, "fit").succeed();
    script()
        .args(kubernetes, "--conf=spark.kubernetes.file.upload.path=hdfs:///up", "fit")
        .succeed();
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402, 8", "11.0.22, 11"})
  void namesAnOldJavaThatTheSiteChoosesForADriverHere(String version, int feature)
      throws IOException {
    standIn("bin/java", "#!/bin/sh\necho 'openjdk version \"" + version + "\" 2024-01-16' >&2\n");
    Files.writeString(home.resolve("conf/spark-env.sh"), "JAVA_HOME='" + home + "'\n");

    assertThat(script().args("fit").fail()).contains("needs Java 17", "is Java " + feature + ":");
    script().args(YARN, "fit").succeed();
  }

  @Test
  void namesAMissingSparkOrJar() {
    assertThat(script().env("SPARK_HOME", home.resolve("conf")).args("fit").fail())
        .contains("has no bin/spark-submit");
    assertThat(script().env("QACLUSTER_JAR", "absent.jar").args("fit").fail())
        .contains("QACLUSTER_JAR is absent.jar");
  }

  private Path standIn(String name, String source) throws IOException {
    Path program = Files.writeString(home.resolve(name), source);
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return program;
  }

  private Command script() {
    return new Command("cluster-script", Workspace.ROOT.resolve("submit-scripts/cluster.sh"))
        .in(home)
        .env("SPARK_HOME", home)
        .env("QACLUSTER_JAR", Workspace.JAR);
  }

  private List<String> recorded() throws IOException {
    return List.of(Files.readString(home.resolve("arguments")).split("\0"));
  }

  /** The value that counts: spark-submit takes the last of repeated options. */
  private String last(String prefix) throws IOException {
    return recorded().stream()
        .filter(argument -> argument.startsWith(prefix))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .substring(prefix.length());
  }
}
