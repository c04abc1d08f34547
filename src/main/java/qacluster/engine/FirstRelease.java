package qacluster.engine;

import java.util.Arrays;
import qacluster.anneal.Replicas;
import qacluster.anneal.search.SearchState;
import qacluster.engine.checkpoint.Manifest;
import qacluster.engine.data.SparkReplicas;
import qacluster.model.Objective;

/** What a checkpoint of release 1.0.0 needs beyond its format's migration. */
final class FirstRelease {
  private FirstRelease() {}

  static boolean wrote(Manifest manifest) {
    return manifest.formatVersion() == 1;
  }

  /**
   * Its default priors were others, and with them its energies. Later checkpoints stay as they are.
   */
  static <D> void remeasure(Manifest manifest, SparkReplicas<D> replicas) {
    if (wrote(manifest)) {
      SearchState state = manifest.state();
      Objective<D> objective = replicas.objective().withPriors(state.priors);
      Arrays.setAll(state.energies, j -> objective.energy(replicas.statistics(j, state.priors)));
      state.record = objective.energy(replicas.statistics(Replicas.BEST, state.priors));
    }
  }
}
