package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.package$;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Maven;
import qacluster.cluster.harness.Workspace;

/** Follows the README in a clone of the last commit, in a folder whose name has a space. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FreshCloneIT {
  private static final String VERSION = System.getProperty("qacluster.version");
  private static final String EXAMPLE =
      """
      import java.util.*;
      import org.apache.spark.ml.feature.*;
      import org.apache.spark.sql.*;
      import qacluster.job.*;
      import qacluster.ml.*;

      public class Example {
        public static void main(String[] arguments) throws Exception {
          try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      %s
          }
        }
      }
      """;

  private final Path clone = Workspace.newFolder("clone").resolve("my projects/qacluster");

  @BeforeAll
  void cloneTheRepository() {
    new Command("clone", "git").args("clone", "file://" + Workspace.ROOT, clone).succeed();
  }

  @Test
  @Order(1)
  void firstCommandBuildsAndClusters() throws IOException {
    String command = fromReadme("(?m)^\\s*(submit-scripts/local\\.sh fit (?:.*\\\\\\n)*.*)");

    String log = new Command("first-command", "bash").in(clone).args("-c", command).succeed();

    assertThat(log).contains("Building qacluster").doesNotContain("INFO", "WARN", "Exception");
    Result result = new Result(log.replaceFirst("(?s).*\nResult: ([^\n]*).*", "$1"));
    assertThat(result.isComplete()).isTrue();
    assertThat(result.summary().required("kernel").asText()).isEqualTo("vector");
    assertThat(new Command("clone-status", "git").in(clone).args("status", "--short").succeed())
        .isEmpty();
  }

  @Test
  @Order(2)
  void installedArtifactServesTheJavaExampleInAnotherProject() throws IOException {
    Path repository = repositoryWithoutThisProject();
    Maven.command("install", repository).in(clone).args("-Dmaven.test.skip", "install").succeed();
    String artifact = repository + "/qacluster/qacluster/" + VERSION + "/qacluster-" + VERSION;
    assertThat(entries(artifact + "-sources.jar")).contains("qacluster/ml/QaLda.java");
    assertThat(entries(artifact + "-javadoc.jar"))
        .contains("qacluster/ml/QaLda.html", "qacluster/job/QaJob.html")
        .noneMatch(
            name ->
                name.matches(
                    "qacluster/(?!ml/|job/(Qa|package-|class-use/(Qa|$)|$)).+|qacluster/ml/internal/.*"));

    Path project = Workspace.newFolder("consumer");
    Files.copy(Maven.project("consumer").resolve("pom.xml"), project.resolve("pom.xml"));
    Files.writeString(
        Files.createDirectories(project.resolve("src/main/java")).resolve("Example.java"),
        EXAMPLE.formatted(fromReadme("(?s)```java\n(.*?)```")));
    Maven.command("consumer-build", repository)
        .in(project)
        .args(
            "-Dqacluster.version=" + VERSION, "-Dspark.version=" + package$.MODULE$.SPARK_VERSION())
        .args("package")
        .succeed();

    Testbed.spark3()
        .submit("consumer-run")
        .in(clone)
        .args("--master", "local[2]", "--jars", artifact + ".jar")
        .args("--driver-java-options", "--add-modules=jdk.incubator.vector")
        .args("--class", "Example", project.resolve("target/consumer-1.jar"))
        .succeed();
  }

  /** Links to the user's repository, which saves downloads and yet installs nothing there. */
  private static Path repositoryWithoutThisProject() throws IOException {
    Path repository = Workspace.newFolder("repository");
    try (Stream<Path> groups = Files.list(Maven.REPOSITORY)) {
      for (Path group : groups.filter(path -> !path.endsWith("qacluster")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    return repository;
  }

  private String fromReadme(String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(clone.resolve("README.md")))
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError("README.md has nothing like " + regex))
        .group(1);
  }

  private static List<String> entries(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
