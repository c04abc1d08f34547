package qacluster.job;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.annotation.Private;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.table.RowOrder;

/** Why a job failed, in one message without secrets. */
@Private
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int REFUSED = 2;
  private static final Pattern FULL =
      Pattern.compile("No space left on device|(?i)quota\\b.*exceeded");

  /** As Hadoop 3.3 and 3.4 word it. The name node forgets a token some time after its end. */
  private static final Pattern EXPIRED =
      Pattern.compile("(?i)token .*( expired, current time|can't be found in cache)");

  private final int exitCode;
  private final String trace;

  private Failure(String message, int exitCode, String trace) {
    super(message);
    this.exitCode = exitCode;
    this.trace = trace;
  }

  /** Of something that the user can mend. */
  public static Failure refusal(String message) {
    return new Failure(message, REFUSED, "");
  }

  /** Explains anything that was thrown, without the secrets of some {@code arguments}. */
  public static Failure of(Throwable thrown, List<String> arguments) {
    Secrets secrets = new Secrets();
    arguments.forEach(secrets::learn);
    return explained(thrown, "").changed(secrets::hide);
  }

  Failure changed(UnaryOperator<String> change) {
    return new Failure(change.apply(String.valueOf(getMessage())), exitCode, change.apply(trace));
  }

  static Failure explained(Throwable thrown, String output) {
    if (thrown instanceof Failure known) {
      return known;
    }
    // Only the text of an executor's failure may have reached the driver.
    String story = ExceptionUtils.getStackTrace(thrown);
    if (EXPIRED.matcher(story).find()) {
      return new Failure(
          "The job has outlived its Hadoop tokens. Run the same command again to resume it. With --principal NAME --keytab FILE before the command, Spark gets new tokens in time.",
          1,
          "");
    }
    Failure failure = described(thrown, output);
    return story.contains("cannot authenticate via")
        ? new Failure(
            failure.getMessage()
                + " Kerberos needs a ticket from kinit, and a token for each file system. Before the command, pass --conf spark.kerberos.access.hadoopFileSystems=hdfs://NAME for any but the default one.",
            failure.exitCode,
            "")
        : failure;
  }

  private static Failure described(Throwable thrown, String output) {
    Throwable root = ExceptionUtils.getRootCause(thrown);
    if (root instanceof IOException && FULL.matcher(String.valueOf(root.getMessage())).find()) {
      return new Failure(fullDisk(root, output), 1, "");
    }
    if (ExceptionUtils.indexOfType(thrown, RowOrder.Changed.class) >= 0) {
      return new Failure(
          "The input gave other rows, or its rows in another order, when a part was read again. Leave its files unchanged, or write a view to Parquet first. Then run the job again.",
          1,
          "");
    }
    for (Throwable link : ExceptionUtils.getThrowableList(thrown)) {
      if (link instanceof UserError) {
        return refusal(String.valueOf(link.getMessage()));
      }
      if (link instanceof UnsupportedClassVersionError) {
        return new Failure(
            "qacluster needs Java 17 or later on the executors too: point spark.executorEnv.JAVA_HOME, or JAVA_HOME in the workers' conf/spark-env.sh, at it.",
            1,
            "");
      }
      if (link instanceof OutOfMemoryError) {
        return new Failure(
            "Out of memory (%s). Give more with --driver-memory or, on a cluster, --executor-memory, before the command."
                .formatted(link.getMessage()),
            1,
            "");
      }
    }
    boolean isBug =
        ExceptionUtils.indexOfType(thrown, IOException.class) < 0
            && !(root instanceof SparkException);
    return new Failure(cause(thrown), 1, isBug ? ExceptionUtils.getStackTrace(thrown) : "");
  }

  /** Names the folder that is full, whichever step has met it and whatever that step has blamed. */
  private static String fullDisk(Throwable cause, String output) {
    // Spark writes its scratch files without Hadoop.
    if (Stream.of(cause.getStackTrace())
        .anyMatch(frame -> frame.getClassName().startsWith("org.apache.hadoop."))) {
      return "There is no room left for the output %s. Free some, and run the same command again."
          .formatted(output);
    }
    // Spark looks in this order. A cluster manager sets one of the variables.
    return "There is no room left in Spark's scratch folder %s, or on a cluster in an executor's. Free some, or before the command pass --conf spark.local.dir=FOLDER."
        .formatted(
            StringUtils.firstNonEmpty(
                System.getenv("LOCAL_DIRS"),
                System.getenv("SPARK_LOCAL_DIRS"),
                new SparkConf().get("spark.local.dir", System.getProperty("java.io.tmpdir"))));
  }

  /** The innermost cause, in one line if possible. */
  static String cause(Throwable thrown) {
    // Spark pastes whole stack traces into its messages.
    return ExceptionUtils.getRootCauseMessage(thrown)
        .split("\\R\\s+at |\\RDriver stacktrace", 2)[0]
        .strip();
  }

  /** It has no frames of its own, so that it adds only its message when a cluster logs it. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }

  public boolean isRefusal() {
    return exitCode == REFUSED;
  }

  public int exitCode() {
    return exitCode;
  }

  /** The stack trace of a bug, and else nothing. */
  public String trace() {
    return trace;
  }
}
