package qacluster.anneal.search;

import java.util.List;
import java.util.SplittableRandom;
import qacluster.anneal.Replicas;
import qacluster.anneal.Replicas.CentreMoves;

/** What a search on shortlists does between its sweeps. */
final class ShortlistSteps {
  /** A search gets a round of splits and merges for so many sweeps. */
  private static final int SWEEPS_PER_ROUND = 20;

  private static final int MAX_ROUNDS = 4;

  /** The polish ends once no more than this share of the points has moved. */
  static final double SETTLED = 0.001;

  private ShortlistSteps() {}

  /** Makes one start, which all replicas share. A warm one keeps its clusters if it has all k. */
  static void start(Ring ring) {
    CentreMoves centres = ring.replicas.centres();
    SplittableRandom random = ring.random();
    int rounds = Math.min(MAX_ROUNDS, ring.plan.sweeps() / SWEEPS_PER_ROUND);

    if (ring.settings.warm()) {
      ring.copy(0, Replicas.START);
      rounds = lacksClusters(ring) ? 1 : 0;
    } else {
      centres.seed(0, random.nextLong());
    }
    for (int round = 0; round < rounds && !ring.budget.isOutOfTime(); round++) {
      ring.run(List.of(ring.request(0, List.of())));
      centres.splitAndMerge(0, random.nextLong());
      ring.pace(0);
    }
    if (lacksClusters(ring) || (ring.settings.warm() && rounds == 0)) {
      relist(ring, 0);
    }
    ring.run(List.of(ring.request(0, List.of())));
    for (int replica = 1; replica < ring.size(); replica++) {
      ring.copy(replica, 0);
      ring.state.energies[replica] = ring.state.energies[0];
    }
    ring.state.passes++;
  }

  /** A few empty clusters fill by themselves, or before the polish. */
  private static boolean lacksClusters(Ring ring) {
    return ring.replicas.centres().emptyClusters(0) > ring.k / 100;
  }

  /** An empty cluster has no place, and would be on no list. */
  static void relist(Ring ring, int slot) {
    ring.replicas.centres().fill(slot);
    ring.replicas.centres().relist(slot);
  }

  /** Shards that sweep side by side can, seldom, take all rows from a cluster. */
  static void fillBest(Ring ring) {
    if (ring.replicas.centres().emptyClusters(Replicas.BEST) > 0) {
      int best = ring.restoreBest();
      ring.replicas.centres().fill(best);
      ring.runAsBest(List.of(ring.request(best, List.of())));
    }
  }
}
