package qacluster.cluster.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.function.Failable;

/** The checkout under test, and the scratch files and processes that end with this JVM. */
public final class Workspace {
  /** The checkout: the property {@code qacluster.root}, or else the working directory. */
  public static final Path ROOT =
      Path.of(System.getProperty("qacluster.root", "")).toAbsolutePath();

  /** The packaged jar. */
  public static final Path JAR = ROOT.resolve("target/qacluster.jar");

  private static final Queue<Child> CHILDREN = new ConcurrentLinkedQueue<>();

  // Outside the checkout, whose path may hold spaces that YARN's launch scripts would split.
  // Each worker of the test cluster has a /tmp of its own, which hides these files from it.
  private static final Path SCRATCH = createScratch();

  /** The test cluster's workers see this part of the scratch files, and no other. */
  static final Path SHARED = newFolder("shared");

  private Workspace() {}

  /** A new empty folder whose name begins with {@code prefix}. */
  public static Path newFolder(String prefix) {
    return Failable.get(() -> Files.createTempDirectory(SCRATCH, prefix + "-"));
  }

  /** The same where all hosts see it, for what a site would install on each. */
  public static Path newSharedFolder(String prefix) {
    return Failable.get(() -> Files.createTempDirectory(SHARED, prefix + "-"));
  }

  /** A file that may end within a character, as a log does while it is written. */
  public static String read(Path file) {
    return new String(Failable.get(() -> Files.readAllBytes(file)), UTF_8);
  }

  /** One line of Linux's status of a process; empty if that has ended. */
  public static String status(ProcessHandle process, String key) {
    try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
      return lines.filter(line -> line.startsWith(key + ":")).findFirst().orElse("");
    } catch (IOException | UncheckedIOException ended) {
      return "";
    }
  }

  static void endWithThisJvm(Child child) {
    CHILDREN.add(child);
  }

  private static Path createScratch() {
    try {
      Path scratch = Files.createTempDirectory(Path.of("/tmp"), "qacluster-").toRealPath();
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
