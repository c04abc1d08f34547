package qacluster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;

/** The command line in this JVM, for benchmarks of many small jobs. */
public final class Commands {
  private Commands() {}

  /** Runs a line in which {@code ~} is a folder, and gives the summary of a result in that. */
  public static JsonNode summary(Path home, String line, String result) {
    Shell shell = new Shell(home);
    try {
      shell.run(line + " --overwrite --output ~/" + result);
      return shell.summary(result);
    } catch (Exception e) {
      throw new IllegalStateException(line, e);
    }
  }
}
