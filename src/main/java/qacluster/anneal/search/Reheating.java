package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;

/**
 * Refinement relaxes its trials greedily, which leaves the borders between clusters rough. Every
 * partition therefore cools its own copy of the result once more, through the cold end of the
 * window.
 */
final class Reheating {
  /** Positions on the scale where the window runs from 0 to 1. No cluster melts at the first. */
  private static final double FROM = 0.7;

  private static final double TO = 1.8;
  private static final int GREEDY_PASSES = 3;

  private Reheating() {}

  static void run(Ring ring) {
    int warm = (int) ring.budget.left() - GREEDY_PASSES;
    if (warm > 0) {
      List<Pass> passes = new ArrayList<>();
      for (int p = 0; p < warm; p++) {
        passes.add(
            ring.nextPass(
                WindowSchedule.betaAt(ring.state, FROM + (TO - FROM) * p / warm), 0, Pass.ITEMS));
      }
      passes.addAll(ring.plainPasses(GREEDY_PASSES, Pass.GREEDY));
      ring.copyBestToTrials();
      List<SweepRequest> requests = ring.trialRequests(passes);
      ring.charge(requests.get(0), ring.run(requests));
      ring.restoreBest();
    }
  }
}
