package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import qacluster.anneal.Pass;

/**
 * The calibrated schedule: β/m rises geometrically through the window and J linearly from 0. J
 * stays so gentle that all replicas can sweep at once.
 */
record WindowSchedule(Ring ring) implements Schedule {
  /** Of this many sweeps, one moves each kind of block. */
  static final int BLOCK_PERIOD = 9;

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

  @Override
  public boolean needsTurns() {
    return false;
  }
}
