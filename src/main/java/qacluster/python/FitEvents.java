package qacluster.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import qacluster.ml.QaListener;
import qacluster.ml.QaPlan;
import qacluster.ml.QaSweep;
import qacluster.terminal.Progress;
import qacluster.terminal.Terminal;

/**
 * Keeps what a fit has to say until Python asks for it. A listener in Python itself would need
 * Py4J's callback server.
 */
public final class FitEvents implements QaListener {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final Terminal terminal;
  private final Progress progress;
  private volatile boolean closed;

  /** On an {@code interactive} screen the progress is one line that is drawn again and again. */
  public FitEvents(boolean interactive) {
    PrintStream out = new PrintStream(screen, true, UTF_8);
    terminal = new Terminal(out, out, interactive);
    progress = new Progress(terminal, warnings::add, text -> text, System::currentTimeMillis);
  }

  public Consumer<String> noticeListener() {
    return notices::add;
  }

  public Consumer<String> warningListener() {
    return warnings::add;
  }

  public List<String> notices() {
    return notices;
  }

  public List<String> warnings() {
    return warnings;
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
  public void planned(QaPlan plan) {
    stopIfClosed();
    progress.planned(plan);
  }

  @Override
  public void resumed(int sweep) {
    progress.resumed(sweep);
  }

  @Override
  public void estimated(double secondsLeft) {
    progress.estimated(secondsLeft);
  }

  @Override
  public void swept(QaSweep sweep, int totalSweeps) {
    stopIfClosed();
    progress.swept(sweep, totalSweeps);
  }

  @Override
  public void warned(String message) {
    progress.warned(message);
  }

  private void stopIfClosed() {
    if (closed) {
      throw new CancellationException("The fit was interrupted.");
    }
  }
}
