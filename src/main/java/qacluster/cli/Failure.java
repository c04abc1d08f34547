package qacluster.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.table.RowOrder;
import qacluster.terminal.Terminal;

/** Why a command failed, in the words that end its log. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int USER_ERROR = 2;

  private final int exitCode;
  private final String trace;

  /** One that is neither a bug nor a fault of the options or the data. */
  Failure(String message) {
    super(message, null, false, false);
    exitCode = 1;
    trace = "";
  }

  Failure(Throwable thrown, Secrets secrets) {
    // Without a trace or cause of its own, it adds only its message when a cluster logs it.
    super(secrets.hide(explain(thrown)), null, false, false);
    boolean moved = ExceptionUtils.indexOfType(thrown, RowOrder.Changed.class) >= 0;
    boolean byUser = !moved && ExceptionUtils.indexOfType(thrown, UserError.class) >= 0;
    boolean isBug =
        !byUser
            && !moved
            && !(thrown instanceof Failure)
            && ExceptionUtils.indexOfType(thrown, OutOfMemoryError.class) < 0
            && ExceptionUtils.indexOfType(thrown, UnsupportedClassVersionError.class) < 0
            && ExceptionUtils.indexOfType(thrown, IOException.class) < 0
            && !(ExceptionUtils.getRootCause(thrown) instanceof SparkException);
    exitCode = byUser ? USER_ERROR : 1;
    trace = isBug ? ExceptionUtils.getStackTrace(thrown) : "";
  }

  private static String explain(Throwable thrown) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(thrown);
    if (chain.stream().anyMatch(RowOrder.Changed.class::isInstance)) {
      return "The input gave other rows, or its rows in another order, when a part was read again. Leave its files unchanged, or write a view to Parquet first. Then run the job again.";
    }
    for (Throwable link : chain) {
      if (link instanceof UserError || link instanceof Failure) {
        return String.valueOf(link.getMessage());
      }
      if (link instanceof UnsupportedClassVersionError) {
        return "qacluster needs Java 17 or later on the executors too: point spark.executorEnv.JAVA_HOME, or JAVA_HOME in the workers' conf/spark-env.sh, at it.";
      }
      if (link instanceof OutOfMemoryError) {
        return "Out of memory (%s). Give more with --driver-memory or, on a cluster, --executor-memory, before the command."
            .formatted(link.getMessage());
      }
    }
    return cause(thrown);
  }

  /** The innermost cause, in one line if possible. */
  static String cause(Throwable thrown) {
    // Spark pastes whole stack traces into its messages.
    return ExceptionUtils.getRootCauseMessage(thrown)
        .split("\\R\\s+at |\\RDriver stacktrace", 2)[0]
        .strip();
  }

  int exitCode() {
    return exitCode;
  }

  void print(Terminal terminal) {
    terminal.error(trace + "Error: " + getMessage());
  }
}
