package qacluster.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableFunction;
import qacluster.cluster.harness.Workspace;

/** The jar to measure, and with {@code QACLUSTER_BASELINE_JAR} another to run beside it. */
final class Builds {
  private Builds() {}

  /** Returns the table of this build. The baseline's is only printed. */
  static String measure(FailableFunction<Path, String, IOException> table) {
    String own = Failable.apply(table, Workspace.JAR);
    String baseline = System.getenv("QACLUSTER_BASELINE_JAR");
    if (baseline != null) {
      System.out.println(baseline + ":\n" + Failable.apply(table, Path.of(baseline)));
    }
    return own;
  }
}
