package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qacluster.cluster.harness.Child;

/** What the tests look for in a job's output. */
final class Logs {
  private static final Pattern RESUMED = Pattern.compile("Resuming from sweep (\\d+)");

  /** {@link Gate#midRun} holds sweep 12 or a later one. The last checkpoint may be unfinished. */
  private static final int MIN_SAVED_SWEEP = 6;

  private Logs() {}

  /** The lines that a scheduler would show of a failure. */
  static String ending(String log) {
    List<String> lines = log.lines().toList();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - 20), lines.size()));
  }

  /** Waits until YARN has named the application. */
  static String application(Child job) {
    return job.awaitOutput("(application_\\d+_\\d+)\\D").group(1);
  }

  static void assertResumed(String log) {
    Matcher resumed = RESUMED.matcher(log);
    assertThat(resumed.find()).as("a resume in:%n%s", log).isTrue();
    assertThat(Integer.parseInt(resumed.group(1))).isGreaterThanOrEqualTo(MIN_SAVED_SWEEP);
  }
}
