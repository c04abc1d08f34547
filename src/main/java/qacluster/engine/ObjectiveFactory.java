package qacluster.engine;

import java.io.Serializable;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.engine.data.Source;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.Resources;
import qacluster.engine.plan.Workload;
import qacluster.model.Objective;
import qacluster.table.OrderedReduction;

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
  public ObjectiveFactory<D> with(Workload other) {
    return new ObjectiveFactory<>(footprint, other, seedItems, objective);
  }

  /** Plans this model's searches of the data on the cluster as it is now. */
  public Planner planner(Source<?> source, int k, JavaSparkContext context) {
    return new Planner(source.stats(), footprint, workload, k, Resources.of(context));
  }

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
