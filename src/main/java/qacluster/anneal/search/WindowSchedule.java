package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepResult;
import qacluster.anneal.search.Annealing.Schedule;

/**
 * The calibrated schedule: β/m rises geometrically through the window and J linearly from 0. J
 * stays so gentle that all replicas can sweep at once.
 */
record WindowSchedule(Ring ring) implements Schedule {
  /** Of this many sweeps, one moves each kind of block. */
  static final int BLOCK_PERIOD = 9;

  private static final double TOLERATED_EXCESS = 1.25;

  /** The move rate lags behind the temperature, so a correction goes only part of the way. */
  private static final double CORRECTION_POWER = 0.3;

  /** β/m on the scale where the window runs from 0 to 1. */
  static double betaAt(SearchState state, double position) {
    return state.hotBeta * Math.pow(state.coldBeta / state.hotBeta, position);
  }

  @Override
  public List<Pass> advance() {
    SearchState state = ring.state;
    double step = (1 - state.position) / Math.floor(ring.budget.left());
    int first = ring.sweepsInStage();
    List<Pass> passes = new ArrayList<>();
    for (int i = first, end = first + ring.batch(); i < end; i++) {
      state.position += step;
      double coupling = ring.isCoupled() ? state.position * ring.profile.coupling() : 0;
      Pass pass =
          ring.nextPass(betaAt(state, state.position), coupling, ring.kindInCycle(i, BLOCK_PERIOD));
      passes.add(pass.softenedBy(1 - state.position));
    }
    return passes;
  }

  /**
   * A short search has had little time to calibrate, and a mixture can melt all at once. So it
   * moves its window whenever far more items move than should.
   */
  @Override
  public void observe(List<SweepResult> results) {
    double heat = ring.budget.heat();
    if (heat < 1 && ring.profile.seeded()) {
      double hot = ring.profile.moveRateAt(heat);
      double due = hot * Math.pow(ring.profile.coldMoveRate() / hot, ring.state.position);
      double moved =
          results.stream()
              .mapToDouble(result -> result.steps().get(result.steps().size() - 1).moved())
              .average()
              .orElseThrow();
      double factor = Math.pow(Math.max(1, moved / (TOLERATED_EXCESS * due)), CORRECTION_POWER);
      ring.state.hotBeta *= factor;
      ring.state.coldBeta *= factor;
    }
  }
}
