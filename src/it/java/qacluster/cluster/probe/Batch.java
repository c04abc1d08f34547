package qacluster.cluster.probe;

import java.util.Arrays;
import qacluster.cli.Main;

/** Runs several commands in one JVM, because starting one costs more than a tiny fit. */
public final class Batch {
  /** The argument that ends each command. */
  public static final String END = ";";

  private Batch() {}

  public static void main(String[] arguments) throws Throwable {
    int start = 0;
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].equals(END)) {
        Main.main(Arrays.copyOfRange(arguments, start, i));
        start = i + 1;
      }
    }
  }
}
