package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;

/**
 * Exchange Monte Carlo (Hukushima and Nemoto). The replicas stand on a ladder of temperatures
 * across the window, and neighbours on it trade places by the Metropolis rule.
 */
final class Tempering {
  private Tempering() {}

  static boolean round(Ring ring) {
    if (ring.batch() == 0) {
      return false;
    }
    SearchState state = ring.state;
    List<Pass> coldest = new ArrayList<>();
    for (int i = ring.batch(); i > 0; i--) {
      coldest.add(
          ring.nextPass(
              state.coldBeta, 0, ring.kindInCycle(state.passes, WindowSchedule.BLOCK_PERIOD)));
    }
    double[] betas = new double[ring.size()];
    for (int rung = 0; rung < betas.length; rung++) {
      betas[state.ladder[rung]] = WindowSchedule.betaAt(state, (rung + 1.0) / betas.length);
    }
    List<SweepRequest> requests =
        ring.requests(
            j ->
                ring.request(
                    j,
                    coldest.stream()
                        .map(pass -> new Pass(pass.number(), betas[j], 0, pass.blockKind()))
                        .toList()));
    ring.charge(requests.get(state.ladder[betas.length - 1]), requests, ring.run(requests));
    swap(state.ladder, betas, state.energies, state.rounds % 2, ring.random());
    return true;
  }

  /** Offers a trade to every second pair of rungs, from {@code firstRung} on. */
  static void swap(
      int[] ladder, double[] betas, double[] energies, int firstRung, SplittableRandom random) {
    for (int rung = firstRung; rung + 1 < ladder.length; rung += 2) {
      int hotter = ladder[rung];
      int colder = ladder[rung + 1];
      if (random.nextDouble()
          < Math.exp((betas[colder] - betas[hotter]) * (energies[colder] - energies[hotter]))) {
        ladder[rung] = colder;
        ladder[rung + 1] = hotter;
      }
    }
  }
}
