package qacluster.cluster.probe;

import java.util.Arrays;
import org.apache.spark.sql.SparkSession;
import qacluster.cli.Main;

/** Runs several commands in one JVM, because starting one costs more than a tiny fit. */
public final class Batch {
  /** The argument that ends each command. */
  public static final String END = ";";

  /** A command whose arguments are statements, since Maven's Spark comes without spark-sql. */
  public static final String SQL = "sql";

  /** A command that starts the session which all later ones then share. */
  public static final String SESSION = "session";

  private Batch() {}

  private static void run(String[] command) throws Throwable {
    if (command[0].equals(SESSION)) {
      SparkSession.builder().getOrCreate();
      return;
    }
    if (!command[0].equals(SQL)) {
      Main.main(command);
      return;
    }
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      Arrays.stream(command).skip(1).forEach(spark::sql);
    }
  }

  public static void main(String[] arguments) throws Throwable {
    int start = 0;
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].equals(END)) {
        run(Arrays.copyOfRange(arguments, start, i));
        start = i + 1;
      }
    }
  }
}
