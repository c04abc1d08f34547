package qacluster.anneal.search;

import java.util.List;
import java.util.stream.IntStream;
import qacluster.anneal.Pass;

/**
 * Refinement relaxes its trials greedily, and a sample knows only some of the items. Either leaves
 * the borders between clusters rough. Every finalist therefore cools its own copy of the result
 * once more, through the cold end of the window.
 */
final class Reheating {
  /** Positions on the scale where the window runs from 0 to 1. No cluster melts at the first. */
  private static final double FROM = 0.7;

  private static final double TO = 1.8;
  private static final int GREEDY_PASSES = 3;

  private Reheating() {}

  static void run(Ring ring) {
    // After a sample the passes are dear, and the polish that follows is greedy enough.
    int greedy = ring.isSampled() ? 0 : GREEDY_PASSES;
    int warm = ring.budget.allowance() - greedy;
    while (warm > 0 && ring.batch() > 0) {
      if (ring.state.rounds == 0) {
        ring.copyBestToTrials();
      }
      List<Pass> passes =
          IntStream.range(ring.sweepsInStage(), ring.sweepsInStage() + ring.batch())
              .mapToObj(
                  p ->
                      ring.nextPass(
                          p < warm ? betaAt(ring, (double) p / warm) : Pass.GREEDY, 0, Pass.ITEMS))
              .toList();
      ring.sweep(ring.trialRequests(passes));
      ring.endRound();
    }
    if (ring.state.rounds > 0) {
      ring.restoreBest();
    }
  }

  /** Topics are extended at β/m = 1, and cool from there through the rest of the window. */
  private static double betaAt(Ring ring, double progress) {
    return ring.profile.averaged()
        ? Math.pow(Math.max(1, ring.state.coldBeta), progress)
        : WindowSchedule.betaAt(ring.state, FROM + (TO - FROM) * progress);
  }
}
