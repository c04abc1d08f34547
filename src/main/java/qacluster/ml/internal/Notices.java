package qacluster.ml.internal;

import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Where a stage tells what it decided: a listener, which stays on the driver, or else the log. */
public final class Notices implements Consumer<String>, Serializable {
  public static final Notices LOGGED = new Notices(null);
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Consumer<String> listener;

  public Notices(@Nullable Consumer<String> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(String notice) {
    if (listener == null) {
      LoggerFactory.getLogger(Notices.class).info(notice);
    } else {
      listener.accept(notice);
    }
  }
}
