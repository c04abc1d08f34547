package qacluster.anneal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
import qacluster.model.AnnealingProfile;
import qacluster.model.Shortlists;

/**
 * Finds the window of temperatures in which the clusters form, from the share of items that an
 * uncoupled sweep would move. The first half of its sweeps hold the replicas at the cold share and
 * the second half at the hot one, where annealing goes on.
 */
final class Calibration {
  /** A warm start is heated only this far towards the hot share, so that its clusters survive. */
  private static final double WARM_START_HEAT = 0.3;

  /** Where ties keep the share from ever falling to the cold one, the window ends here. */
  private static final double WIDEST_WINDOW = 1e4;

  private static final double LOG_SEARCH_RANGE = 20;
  private static final int BISECTIONS = 14;

  private Calibration() {}

  static boolean round(Ring ring) {

    SearchState state = ring.state;
    int coldRounds = ring.budget.allowance() / 2;
    boolean cold = state.rounds <= coldRounds;
    // The first round only measures.
    List<Pass> passes =
        ring.plainPasses(
            state.rounds == 0 ? 0 : Math.min(1, ring.batch()),
            cold ? state.coldBeta : state.hotBeta);
    if (state.rounds > 0 && passes.isEmpty()) {
      return false;
    }
    double[] costs =
        ring
            .sweep(ring.requests(j -> ring.request(j, passes).probing(SweepRequest.Probe.COSTS)))
            .stream()
            .flatMapToDouble(result -> Arrays.stream(result.probe()))
            .toArray();
    AnnealingProfile profile = ring.profile;
    int choices = ring.plan.shortlisted() ? Shortlists.LENGTH : ring.k;
    double heat = ring.settings.warm() ? WARM_START_HEAT : ring.budget.heat();
    double hotMoveRate = profile.moveRateAt(heat);
    double hotBeta = betaForMoveRate(costs, choices, hotMoveRate);
    // Halfway steps, since the replicas overshoot when they melt.
    state.hotBeta = cold ? hotBeta : Math.sqrt(hotBeta * state.hotBeta);
    double coldBeta =
        cold ? betaForMoveRate(costs, choices, profile.coldMoveRate()) : state.coldBeta;
    state.coldBeta = Math.max(state.hotBeta, Math.min(coldBeta, WIDEST_WINDOW * state.hotBeta));

    return true;
  }

  /**
   * The β/m at which two draws for the same item differ with probability share × (1 − 1/k): in
   * equilibrium, the share of items that move, relative to its value at infinite temperature.
   */
  static double betaForMoveRate(double[] costs, int k, double share) {
    double[] gaps = gaps(costs, k);
    double meanGap = Arrays.stream(gaps).average().orElse(0);
    if (meanGap == 0) {
      return 1;
    }
    double low = -LOG_SEARCH_RANGE;
    double high = LOG_SEARCH_RANGE;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (moveRate(gaps, k, Math.exp(middle) / meanGap) > share * (1 - 1.0 / k)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp((low + high) / 2) / meanGap;
  }

  /** Each cost less its item's least. Items that are indifferent to all clusters tell nothing. */
  private static double[] gaps(double[] costs, int k) {
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (int at = 0; at < costs.length; at += k) {
      double least = Arrays.stream(costs, at, at + k).min().orElseThrow();
      if (Arrays.stream(costs, at, at + k).max().orElseThrow() > least) {
        Arrays.stream(costs, at, at + k).forEach(cost -> gaps.add(cost - least));
      }
    }
    return gaps.build().toArray();
  }

  private static double moveRate(double[] gaps, int k, double beta) {
    double staying = 0;
    for (int at = 0; at < gaps.length; at += k) {
      double sum = 0;
      double squares = 0;
      for (int c = at; c < at + k; c++) {
        double weight = Math.exp(-beta * gaps[c]);
        sum += weight;
        squares += weight * weight;
      }
      staying += squares / (sum * sum);
    }
    return 1 - staying * k / gaps.length;
  }
}
