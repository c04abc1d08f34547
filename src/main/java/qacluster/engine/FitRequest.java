package qacluster.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import qacluster.anneal.search.SearchSettings;
import qacluster.engine.plan.Plan;
import qacluster.model.AnnealingProfile;

/**
 * What a fit is asked to do, beside the model.
 *
 * @param replicas 0 leaves it to the planner, as for {@code shards} and {@code exchangeEvery}
 * @param identity every setting that can change the result, to tell this fit's checkpoints from
 *     others
 * @param settings completes the search's settings once the plan and the model are known
 */
public record FitRequest(
    int k,
    int replicas,
    int shards,
    int exchangeEvery,
    String identity,
    Optional<String> checkpointDir,
    OptionalDouble checkpointSeconds,
    BiFunction<Plan, AnnealingProfile, SearchSettings> settings) {}
