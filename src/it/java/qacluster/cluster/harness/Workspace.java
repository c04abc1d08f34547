package qacluster.cluster.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.commons.io.FileUtils;

/** The checkout under test, and the scratch files and processes that end with this JVM. */
public final class Workspace {
  /** The checkout: the property {@code qacluster.root}, or else the working directory. */
  public static final Path ROOT =
      Path.of(System.getProperty("qacluster.root", "")).toAbsolutePath();

  /** The packaged jar. */
  public static final Path JAR = ROOT.resolve("target/qacluster.jar");

  private static final Queue<Child> CHILDREN = new ConcurrentLinkedQueue<>();

  // Outside the checkout, whose path may hold spaces that YARN's launch scripts would split.
  private static final Path SCRATCH = createScratch();

  private Workspace() {}

  /** A new empty folder whose name begins with {@code prefix}. */
  public static Path newFolder(String prefix) {
    try {
      return Files.createTempDirectory(SCRATCH, prefix + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void endWithThisJvm(Child child) {
    CHILDREN.add(child);
  }

  private static Path createScratch() {
    try {
      Path scratch = Files.createTempDirectory("qacluster-").toRealPath();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(scratch)));
      return scratch;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void cleanUp(Path scratch) {
    CHILDREN.forEach(Child::close);
    FileUtils.deleteQuietly(scratch.toFile());
  }
}
