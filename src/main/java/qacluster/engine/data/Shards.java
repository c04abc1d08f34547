package qacluster.engine.data;

import java.io.Serializable;
import qacluster.table.OrderedReduction;

/** A view of all shards, for what a model must know of the whole data. */
public interface Shards<D> {
  /** The results of all shards, merged in their order. */
  <R extends Serializable> R reduce(Measure<D, R> measure, OrderedReduction.Merger<R> merger);

  /** Something that is computed on each shard. */
  interface Measure<D, R extends Serializable> extends Serializable {
    R of(D data);
  }
}
