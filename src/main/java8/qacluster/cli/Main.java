package qacluster.cli;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/**
 * The entry point for spark-submit. It is compiled for Java 8, to say that it needs a later one.
 */
public final class Main {
  private static final int USER_ERROR = 2;

  private Main() {}

  public static void main(String[] arguments) throws Throwable {
    Method application;
    try {
      application =
          Class.forName("qacluster.cli.Application").getDeclaredMethod("start", String[].class);
    } catch (UnsupportedClassVersionError tooOld) {
      String message =
          "qacluster needs Java 17 or later, and this is Java "
              + System.getProperty("java.version")
              + ": point JAVA_HOME at a later one in Spark's conf/spark-env.sh, or on YARN with spark.yarn.appMasterEnv.JAVA_HOME and spark.executorEnv.JAVA_HOME.";
      System.err.println("Error: " + message);
      // In cluster deploy mode only an exception brings the message to the user.
      if ("cluster".equals(System.getProperty("spark.submit.deployMode"))) {
        throw new IllegalStateException(message, tooOld);
      }
      System.exit(USER_ERROR);
      return;
    }
    try {
      application.invoke(null, (Object) arguments);
    } catch (InvocationTargetException thrown) {
      throw thrown.getTargetException();
    }
  }
}
