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

  static void round(Ring ring) {
    SearchState state = ring.state;
    List<Pass> coldest = new ArrayList<>();
    for (int i = ring.batch(); i > 0; i--) {
      coldest.add(ring.nextPass(state.coldBeta, 0, Annealing.kind(ring, state.passes)));
    }
    double[] betas = new double[ring.size()];
    for (int rung = 0; rung < betas.length; rung++) {
      betas[state.ladder[rung]] = Annealing.betaAt(state, (rung + 1.0) / betas.length);
    }
    List<SweepRequest> orders =
        ring.orders(
            j ->
                ring.order(
                    j,
                    coldest.stream()
                        .map(pass -> new Pass(pass.number(), betas[j], 0, pass.blockKind()))
                        .toList()));
    ring.book(orders.get(state.ladder[betas.length - 1]), ring.run(orders));
    swap(state.ladder, betas, state.energies, state.rounds % 2, ring.random());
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
