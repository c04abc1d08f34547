package qacluster.cluster.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A running process and its log. Every wait that fails shows the end of that log. */
public final class Child implements AutoCloseable {
  /** Only a hang takes this long. Longer trials set {@code qacluster.patience.minutes}. */
  private static final Duration PATIENCE =
      Duration.ofMinutes(Long.getLong("qacluster.patience.minutes", 10));

  private static final Duration POLL = Duration.ofMillis(50);
  private static final int SHOWN_CHARACTERS = 6000;

  private final Process process;
  private final Path log;

  Child(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  /** The first process of the namespace that it has made, with which all others there end. */
  ProcessHandle firstOfItsNamespace() {
    return process
        .descendants()
        .filter(each -> Workspace.status(each, "NSpid").endsWith("\t1"))
        .findFirst()
        .orElseThrow();
  }

  /** Writes a line to its standard input. */
  void tell(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw abandon("It takes no input");
    }
  }

  /** All output so far. */
  public String log() {
    return Workspace.read(log);
  }

  /** The processes that this one has started, directly or not. */
  public List<ProcessHandle> descendants() {
    return process.descendants().toList();
  }

  /** Waits for the first match of {@code regex} in the output. */
  public MatchResult awaitOutput(String regex) {
    Pattern pattern = Pattern.compile(regex);
    return await("output " + regex, () -> pattern.matcher(log()).results().findFirst());
  }

  /** Waits until {@code event} has a value, which must happen before the process ends. */
  public <T> T await(String what, Supplier<Optional<T>> event) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      boolean lastChance = !process.isAlive() || System.nanoTime() - deadline > 0;
      Optional<T> value = event.get();
      if (value.isPresent()) {
        return value.get();
      }
      if (lastChance) {
        throw abandon("Waited in vain for " + what);
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public int awaitExit() {
    return await(
        "the exit", () -> process.isAlive() ? Optional.empty() : Optional.of(process.exitValue()));
  }

  /** Waits for exit status 0 and returns the output. */
  public String awaitSuccess() {
    int status = awaitExit();
    if (status != 0) {
      throw abandon("Exit status " + status);
    }
    return log();
  }

  /** Waits for an exit status other than 0 and returns the output. */
  public String awaitFailure() {
    if (awaitExit() == 0) {
      throw abandon("Exit status 0 where a failure was due");
    }
    return log();
  }

  /** Sends SIGKILL to the process and to all that it has started. */
  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = descendants();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }

  private AssertionError abandon(String problem) {
    close();
    String output = log();
    String end = output.substring(Math.max(0, output.length() - SHOWN_CHARACTERS));
    return new AssertionError(problem + ". " + log + " ends:\n" + end);
  }
}
