package qacluster.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.PrintStream;
import java.util.regex.Pattern;
import qacluster.Secrets;

/** What the user sees: a screen on which one line can be redrawn, or a log. */
public final class Terminal {
  /** Words and ids come from the data, and must not be able to steer a terminal. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private final Secrets secrets = new Secrets();
  private boolean drawn;

  public Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  public static Terminal ofProcess() {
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
  public boolean isInteractive() {
    return interactive;
  }

  /** Those that it never shows. */
  public Secrets secrets() {
    return secrets;
  }

  private String safe(String text) {
    return CONTROL.matcher(secrets.hide(text)).replaceAll("\uFFFD");
  }

  public synchronized void say(String text) {
    erase();
    out.println(safe(text));
  }

  public void notice(String text) {
    say("Note: " + text);
  }

  public void warning(String text) {
    say("Warning: " + text);
  }

  public synchronized void error(String text) {
    erase();
    err.println(safe(text));
  }

  /** Shows a line until the next output replaces it. */
  synchronized void draw(String line) {
    out.print(ERASE_LINE + line);
    out.flush();
    drawn = true;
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
