package qacluster.table;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A value that each executor receives and unpacks once. It travels by Java serialization, since
 * Kryo can ship neither records nor Spark ML's stages.
 */
public final class BroadcastValue<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A smaller one goes with each task, and leaves no broadcast behind. */
  private static final int MIN_BROADCAST_BYTES = 32 << 10;

  private final Parcels parcel;
  private transient @Nullable T value;

  private interface Parcels extends Serializable {
    Parcel get();
  }

  private static final class Parcel implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;
    private transient @Nullable Object unpacked;

    Parcel(Serializable value) {
      bytes = JavaSerde.encode(value);
      unpacked = value;
    }

    synchronized Object open() {
      if (unpacked == null) {
        unpacked = JavaSerde.decode(bytes);
      }
      return unpacked;
    }
  }

  public BroadcastValue(SparkSession spark, T value) {
    this(JavaSparkContext.fromSparkContext(spark.sparkContext()), value);
  }

  public BroadcastValue(JavaSparkContext context, T value) {
    Parcel packed = new Parcel(value);
    parcel =
        packed.bytes.length < MIN_BROADCAST_BYTES ? () -> packed : context.broadcast(packed)::value;
  }

  @SuppressWarnings("unchecked") // It is what the constructor took.
  public T value() {
    if (value == null) {
      value = (T) parcel.get().open();
    }
    return value;
  }
}
