package qacluster;

import java.security.PrivilegedExceptionAction;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.security.UserGroupInformation;

/** From Java 22 on, a new thread no longer acts for the proxy user of the one that started it. */
public final class CurrentUser {
  private CurrentUser() {}

  /** The same work, as Hadoop's user of this thread, whichever thread does it. */
  public static <R> Callable<R> acting(Callable<R> work) {
    UserGroupInformation user = Failable.get(UserGroupInformation::getCurrentUser);
    return () -> user.doAs((PrivilegedExceptionAction<R>) work::call);
  }
}
