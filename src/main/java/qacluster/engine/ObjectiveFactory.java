package qacluster.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Workload;
import qacluster.model.Objective;

/**
 * A model before it has seen the data.
 *
 * @param <D> the layout of the data
 */
public record ObjectiveFactory<D>(
    MemoryFootprint footprint, Workload workload, Function<Shards<D>, Objective<D>> objective) {
  /** A view of all shards, for what a model must know of the whole data. */
  public interface Shards<D> {
    /** One result for each shard, in their order. */
    <R extends Serializable> List<R> map(Measure<D, R> measure);
  }

  /** Something that is computed on one of {@code shards} shards. */
  public interface Measure<D, R extends Serializable> extends Serializable {
    R of(D data, int shards);
  }
}
