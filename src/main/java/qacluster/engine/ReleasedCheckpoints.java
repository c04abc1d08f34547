package qacluster.engine;

import java.util.Arrays;
import qacluster.anneal.Replicas;
import qacluster.anneal.search.SearchState;
import qacluster.engine.checkpoint.Manifest;
import qacluster.engine.data.SparkReplicas;
import qacluster.model.Objective;

/** What the checkpoints of releases 1.0.0 and 1.1.0 need beyond their formats' migration. */
final class ReleasedCheckpoints {
  private ReleasedCheckpoints() {}

  static boolean isOfFirstRelease(Manifest manifest) {
    return manifest.formatVersion() == 1;
  }

  /**
   * Their default priors were others, and with them their energies. Later checkpoints stay as they
   * are.
   */
  static <D> void remeasure(Manifest manifest, SparkReplicas<D> replicas) {
    if (manifest.formatVersion() <= 2) {
      SearchState state = manifest.state();
      Objective<D> objective = replicas.objective().withPriors(state.priors);
      Arrays.setAll(state.energies, j -> objective.energy(replicas.statistics(j, state.priors)));
      state.record = objective.energy(replicas.statistics(Replicas.BEST, state.priors));
    }
  }
}
