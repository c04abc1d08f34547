package qacluster.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import qacluster.cli.Terminal;
import qacluster.job.Progress;
import qacluster.job.QaJobListener;
import qacluster.ml.QaListener;

/**
 * Keeps what a fit has to say until Python asks for it. A listener in Python itself would need
 * Py4J's callback server.
 */
public final class FitEvents implements QaJobListener {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final List<String> steps = new CopyOnWriteArrayList<>();
  private final Terminal terminal;
  private volatile boolean closed;

  /** On an {@code interactive} screen the progress is one line that is drawn again and again. */
  public FitEvents(boolean interactive) {
    PrintStream out = new PrintStream(screen, true, UTF_8);
    terminal = new Terminal(out, out, interactive);
  }

  public QaListener searchListener() {
    return new Progress(this);
  }

  public Consumer<String> noticeListener() {
    return this::notice;
  }

  public List<String> notices() {
    return notices;
  }

  public List<String> warnings() {
    return warnings;
  }

  public List<String> steps() {
    return steps;
  }

  /** The text to print since the last call. */
  public String takeProgress() {
    synchronized (terminal) {
      String text = screen.toString(UTF_8);
      screen.reset();
      return text;
    }
  }

  /**
   * Python waits no longer. After an interrupt this ends the fit, since Spark forgets a
   * cancellation that falls between two jobs.
   */
  public void close() {
    closed = true;
    terminal.erase();
  }

  @Override
  public void notice(String text) {
    notices.add(text);
  }

  @Override
  public void warning(String text) {
    warnings.add(text);
  }

  @Override
  public void status(String text) {
    stopIfClosed();
    steps.add(text);
    terminal.status(text);
  }

  @Override
  public void progress(int sweeps, int plannedSweeps, String state) {
    stopIfClosed();
    terminal.progress(sweeps, plannedSweeps, state);
  }

  private void stopIfClosed() {
    if (closed) {
      throw new CancellationException("The fit was interrupted.");
    }
  }
}
