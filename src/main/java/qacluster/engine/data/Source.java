package qacluster.engine.data;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;

/**
 * Data that has been surveyed, and can be had whole or in shards.
 *
 * @param <D> the layout of the data
 */
public interface Source<D> {
  DatasetStats stats();

  /** All of it, on the driver. */
  Shard<D> gather();

  /** One shard per partition. The driver sees none of it. */
  default JavaRDD<Shard<D>> scatter(int shards) {
    throw new UnsupportedOperationException("This data cannot be sharded");
  }

  /** One row from each {@code step}. Only data that can be sharded has samples. */
  default Source<D> sample(int step, long seed) {
    throw new UnsupportedOperationException("This data cannot be sampled");
  }

  /** One row from each {@code step} on the driver, the same rows for every seed of a fit. */
  default D gatherSample(int step) {
    return (step == 1 ? this : sample(step, 0)).gather().data();
  }

  /** Data that can only be had whole. */
  record Whole<D>(DatasetStats stats, Supplier<Shard<D>> supplier) implements Source<D> {
    @Override
    public Shard<D> gather() {
      return supplier.get();
    }
  }
}
