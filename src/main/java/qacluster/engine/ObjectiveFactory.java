package qacluster.engine;

import java.util.function.Function;
import qacluster.engine.data.Shards;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Workload;
import qacluster.model.Objective;

/**
 * A model before it has seen its data, and what a search of the two costs.
 *
 * @param <D> the layout of the data
 */
public record ObjectiveFactory<D>(
    Source<D> source,
    MemoryFootprint footprint,
    Function<Effort, Workload> workload,
    Function<Shards<D>, Objective<D>> objective) {}
