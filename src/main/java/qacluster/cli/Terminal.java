package qacluster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.PrintStream;
import java.util.regex.Pattern;
import qacluster.job.Failure;
import qacluster.job.QaJobListener;

/** What the user sees: a screen on which one line can be redrawn, or a log. */
public final class Terminal implements QaJobListener {
  private static final int BAR_WIDTH = 12;
  private static final int LINES_PER_FIT = 10;
  private static final long NANOS_BETWEEN_LINES = 30_000_000_000L;

  /** Words and ids come from the data, and must not be able to steer a terminal. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private boolean drawn;
  private int lastPart = -1;
  private long lastLineAt;

  public Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  static Terminal ofProcess() {
    return new Terminal(
        new PrintStream(System.out, true, UTF_8),
        new PrintStream(System.err, true, UTF_8),
        hasScreen() && !"dumb".equals(System.getenv("TERM")));
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no isTerminal, hence the reflection.
  private static boolean hasScreen() {
    Console console = System.console();
    try {
      // From Java 22 there may be a console without a terminal.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Whether a person is watching. Anything else is a log. */
  boolean isInteractive() {
    return interactive;
  }

  private static String safe(String text) {
    return CONTROL.matcher(text).replaceAll("\uFFFD");
  }

  synchronized void say(String text) {
    erase();
    out.println(safe(text));
  }

  @Override
  public void status(String text) {
    say(text);
    lastPart = -1;
  }

  @Override
  public void notice(String text) {
    say("Note: " + text);
  }

  @Override
  public void warning(String text) {
    say("Warning: " + text);
  }

  synchronized void error(Failure failure) {
    erase();
    err.println(safe(failure.trace() + "Error: " + failure.getMessage()));
  }

  /** A screen gets a bar, which the next output replaces. A log gets a line now and then. */
  @Override
  public synchronized void progress(int sweeps, int plannedSweeps, String state) {
    int part = (int) ((long) sweeps * (interactive ? BAR_WIDTH : LINES_PER_FIT) / plannedSweeps);
    if (interactive) {
      out.print(ERASE_LINE + "[" + "#".repeat(part) + "-".repeat(BAR_WIDTH - part) + "] " + state);
      out.flush();
      drawn = true;
    } else if (part > lastPart || System.nanoTime() - lastLineAt >= NANOS_BETWEEN_LINES) {
      lastPart = part;
      lastLineAt = System.nanoTime();
      say(state);
    }
  }

  /** Takes the drawn line away. */
  public synchronized void erase() {
    if (drawn) {
      out.print(ERASE_LINE);
      out.flush();
      drawn = false;
    }
  }
}
