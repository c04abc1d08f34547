package qacluster.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import qacluster.anneal.search.SearchSettings;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.PlanWishes;
import qacluster.model.AnnealingProfile;

/**
 * What a fit is asked to do, beside the model.
 *
 * @param identity every setting that can change the result, to tell this fit's checkpoints from
 *     others
 * @param formerIdentity the same in the first release, if it was another
 * @param settings completes the search's settings once the plan and the model are known
 */
public record FitRequest(
    int k,
    long seed,
    PlanWishes wishes,
    String identity,
    Optional<String> formerIdentity,
    Optional<String> checkpointDir,
    OptionalDouble checkpointSeconds,
    BiFunction<Plan, AnnealingProfile, SearchSettings> settings) {}
