package qacluster.engine;

import java.io.Serializable;
import java.util.function.Function;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Workload;
import qacluster.model.Objective;
import qacluster.rows.OrderedReduction;

/**
 * A model before it has seen the data.
 *
 * @param seedItems how many items a sharded fit draws its seeds from
 * @param <D> the layout of the data
 */
public record ObjectiveFactory<D>(
    MemoryFootprint footprint,
    Workload workload,
    long seedItems,
    Function<Shards<D>, Objective<D>> objective) {
  /** A view of all shards, for what a model must know of the whole data. */
  public interface Shards<D> {
    /** The results of all shards, merged in their order. */
    <R extends Serializable> R reduce(Measure<D, R> measure, OrderedReduction.Merger<R> merger);
  }

  /** Something that is computed on each shard. */
  public interface Measure<D, R extends Serializable> extends Serializable {
    R of(D data);
  }
}
