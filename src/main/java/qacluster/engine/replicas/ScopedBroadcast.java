package qacluster.engine.replicas;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A broadcast that ends when it is closed. It holds records too, which Kryo alone cannot ship. */
public final class ScopedBroadcast<T> implements AutoCloseable, Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<JavaSerialized<T>> broadcast;

  public ScopedBroadcast(JavaSparkContext context, T value) {
    broadcast = context.broadcast(new JavaSerialized<>(value));
  }

  public T value() {
    return broadcast.value().value();
  }

  @Override
  public void close() {
    broadcast.destroy();
  }
}
