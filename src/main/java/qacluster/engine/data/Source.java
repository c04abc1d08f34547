package qacluster.engine.data;

import java.util.function.Supplier;

/**
 * Data that has been surveyed. Only a {@link RowSource} has shards and samples too.
 *
 * @param <D> the layout of the data
 */
public interface Source<D> {
  DatasetStats stats();

  /** All of it, on the driver. */
  Shard<D> gather();

  /** Data that can only be had whole. */
  record Whole<D>(DatasetStats stats, Supplier<Shard<D>> supplier) implements Source<D> {
    @Override
    public Shard<D> gather() {
      return supplier.get();
    }
  }
}
