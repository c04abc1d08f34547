package qacluster.engine.data;

import java.util.List;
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
  default Shard<D> gatherSample(int step) {
    return (step == 1 ? this : sample(step, 0)).gather();
  }

  /** The same with at least so many items, if there are that many. */
  default Shard<D> gatherItems(long wanted) {
    return gatherSample((int) Math.max(1, Math.min(stats().items() / wanted, stats().rows())));
  }

  /** The rows with these numbers, which rise. */
  default List<ParsedRow> gatherRows(long[] numbers) {
    throw new UnsupportedOperationException("This data cannot be sampled");
  }

  /** Such rows as data. */
  default Shard<D> pack(List<ParsedRow> entries) {
    throw new UnsupportedOperationException("This data cannot be sampled");
  }

  /** Data that can only be had whole. */
  record Whole<D>(DatasetStats stats, Supplier<Shard<D>> supplier) implements Source<D> {
    @Override
    public Shard<D> gather() {
      return supplier.get();
    }
  }
}
