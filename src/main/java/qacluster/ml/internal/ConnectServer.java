package qacluster.ml.internal;

import java.util.Optional;

/**
 * What a Spark Connect server tells a stage, and hears from it, through variables of the calling
 * thread. Older versions of Spark lack them, hence the reflection.
 */
public final class ConnectServer {
  private static final Optional<ThreadLocal<?>> LOCAL_SAVING =
      variable("org.apache.spark.ml.util.ReadWriteUtils", "localSavingModeState");
  private static final Optional<ThreadLocal<?>> WARNINGS =
      variable("org.apache.spark.ml.EstimatorUtils", "warningMessagesBuffer");

  private ConnectServer() {}

  /** Whether the server is moving a model between its memory and its own disk. */
  static boolean isOffloading() {
    return LOCAL_SAVING.map(ThreadLocal::get).filter(Boolean.TRUE::equals).isPresent();
  }

  /** Has the server send a warning with the model that it is fitting. Elsewhere it does nothing. */
  public static void warnClient(String message) {
    Object buffer = WARNINGS.map(ThreadLocal::get).orElse(null);
    try {
      if (buffer != null) {
        buffer.getClass().getMethod("addOne", Object.class).invoke(buffer, message);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Optional<ThreadLocal<?>> variable(String owner, String name) {
    try {
      Object scalaObject = Class.forName(owner + "$").getField("MODULE$").get(null);
      return Optional.of(
          (ThreadLocal<?>) scalaObject.getClass().getMethod(name).invoke(scalaObject));
    } catch (ReflectiveOperationException absent) {
      return Optional.empty();
    }
  }
}
