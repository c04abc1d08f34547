package qacluster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import qacluster.UserError;
import qacluster.job.Failure;
import qacluster.job.Progress;
import qacluster.ml.QaSweep;

class TerminalTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  private Terminal terminal(boolean interactive) {
    PrintStream stream = new PrintStream(printed, true, UTF_8);
    return new Terminal(stream, stream, interactive);
  }

  private String sweep(Terminal terminal, int sweeps) {
    Progress progress = new Progress(terminal);
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      progress.estimated(2.0 * (200 - sweep));
      progress.swept(
          new QaSweep(sweep, "anneal", 1, 0, 0, sweep == 2 ? 5 : 9, 10, 0.5, 0.1, 2), 200);
    }
    return printed.toString(UTF_8);
  }

  private static Failure failure(Throwable thrown) {
    return Failure.of(thrown, List.of());
  }

  @Test
  void aLogGetsAFewPlainLines() {
    assertThat(sweep(terminal(false), 200))
        .hasLineCount(11)
        .doesNotContain("\r", "\033")
        .contains("sweep 100/200  best energy 5.000000  replicas agree 50%  3:20 left");
  }

  @Test
  void aSamplesEstimateIsNeverTheBestEnergy() {
    Terminal terminal = terminal(false);
    Progress progress = new Progress(terminal);
    progress.estimated(75);
    progress.swept(new QaSweep(1, "sample-anneal", 1, 0, 0, 5, 6, 0.5, 0.1, 0.01), 2);
    progress.estimated(0);
    progress.swept(new QaSweep(2, "polish", 1, 0, 0, 7, 8, 0.5, 0.1, 75), 2);
    assertThat(printed.toString(UTF_8).lines())
        .containsExactly(
            "sweep 1/2  energy about 5.000  replicas agree 50%  1:15 left",
            "sweep 2/2  best energy 7.000000  replicas agree 50%  0:00 left");
  }

  @Test
  void aScreenGetsOneLineThatLaterOutputReplaces() {
    Terminal terminal = terminal(true);
    assertThat(sweep(terminal, 100)).doesNotContain("\n").contains("[######------] sweep 100/200");
    terminal.say("done");
    assertThat(printed.toString(UTF_8)).endsWith("\r\033[Kdone" + System.lineSeparator());
  }

  @Test
  void textFromTheDataCannotSteerTheScreen() {
    terminal(true).say("a\033[2Jb\rc");
    assertThat(printed.toString(UTF_8).strip()).doesNotContain("\033", "\r");
  }

  @Test
  void theCauseOfAFailureComesLastAndOnlyABugHasATrace() {
    Failure refusal = failure(new SparkException("Job aborted", new UserError("Row 3 is bad.")));
    terminal(false).error(refusal);
    terminal(false).error(failure(new SparkException("Executor lost\n\tat some.Frame")));
    terminal(false).error(failure(new RuntimeException(new OutOfMemoryError("Java heap space"))));
    assertThat(refusal.exitCode()).isEqualTo(2);
    assertThat(printed.toString(UTF_8))
        .hasLineCount(3)
        .contains("Error: Row 3 is bad.", "Executor lost", "--driver-memory");

    Failure bug = failure(new RuntimeException(new IllegalStateException("broken")));
    terminal(false).error(bug);
    assertThat(bug.exitCode()).isEqualTo(1);
    assertThat(printed.toString(UTF_8).strip())
        .contains("\tat ")
        .endsWith("Error: IllegalStateException: broken");
  }
}
