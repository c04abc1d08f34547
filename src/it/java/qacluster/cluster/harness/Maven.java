package qacluster.cluster.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Runs Maven, and through it fetches the jars of the projects under {@code src/it/projects}. */
public final class Maven {
  private static final String COPY_DEPENDENCIES =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

  /** The local repository of the build that runs the tests. */
  public static final Path REPOSITORY =
      Path.of(
          System.getProperty(
              "localRepository", System.getProperty("user.home") + "/.m2/repository"));

  static final Path JARS = Workspace.ROOT.resolve("target/cluster-jars");

  private Maven() {}

  /** A quiet Maven that keeps its artifacts in {@code repository}. */
  public static Command command(String name, Path repository) {
    return new Command(name, "mvn")
        .env("MAVEN_OPTS", String.join(" ", Command.LIGHT_JVM))
        .args("-B", "-q", "-Dmaven.repo.local=" + repository);
  }

  /** The folder of one of the helper projects. */
  public static Path project(String name) {
    return Workspace.ROOT.resolve("src/it/projects").resolve(name);
  }

  /** A folder with the project's jars, kept under {@code target} until its POM changes. */
  public static Path jarsOf(String project, List<String> properties) throws IOException {
    Path pom = project(project).resolve("pom.xml");
    String name = "%s-%08x".formatted(project, Objects.hash(Files.readString(pom), properties));
    Path jars = JARS.resolve(name);
    if (!Files.isDirectory(jars)) {
      Path unfinished = jars.resolveSibling(name + ".part");
      command("fetch-" + name, REPOSITORY)
          .args("-f", pom, properties, COPY_DEPENDENCIES)
          .args("-DincludeScope=runtime", "-DoutputDirectory=" + unfinished)
          .succeed();
      Files.move(unfinished, jars);
    }
    return jars;
  }
}
