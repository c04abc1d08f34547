package qacluster.cli;

import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkConf;

/** Names the folder that is full, whichever step has met it and whatever that step has blamed. */
final class FullDisk {
  private static final Pattern FULL =
      Pattern.compile("No space left on device|(?i)quota\\b.*exceeded");

  private FullDisk() {}

  /** Does nothing if the failure has another cause. */
  static void refuse(Throwable failure, String output) {
    Throwable cause = ExceptionUtils.getRootCause(failure);
    if (!(cause instanceof IOException)
        || !FULL.matcher(String.valueOf(cause.getMessage())).find()) {
      return;
    }
    // Spark writes its scratch files without Hadoop.
    boolean ofOutput =
        Stream.of(cause.getStackTrace())
            .anyMatch(frame -> frame.getClassName().startsWith("org.apache.hadoop."));
    throw new Failure(
        ofOutput
            ? "There is no room left for the output %s. Free some, and run the same command again."
                .formatted(output)
            : "There is no room left in Spark's scratch folder %s, or on a cluster in an executor's. Free some, or before the command pass --conf spark.local.dir=FOLDER."
                .formatted(scratchFolders()));
  }

  /** In Spark's order. A cluster manager sets one of the variables. */
  private static String scratchFolders() {
    return StringUtils.firstNonEmpty(
        System.getenv("LOCAL_DIRS"),
        System.getenv("SPARK_LOCAL_DIRS"),
        new SparkConf().get("spark.local.dir", System.getProperty("java.io.tmpdir")));
  }
}
