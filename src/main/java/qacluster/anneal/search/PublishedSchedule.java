package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepResult;
import qacluster.anneal.search.Annealing.Schedule;

/** Follows {@link PaperSchedule} until the replicas rest. */
final class PublishedSchedule implements Schedule {
  /** The run has converged after this many exchanges without a move. */
  private static final int STILL_ROUNDS = 10;

  private final Ring ring;
  private final PaperSchedule equation13;
  private boolean pastOnset;

  PublishedSchedule(Ring ring, PaperSchedule equation13) {
    this.ring = ring;
    this.equation13 = equation13;
  }

  @Override
  public List<Pass> advance() {
    double unit = Math.sqrt(ring.state.hotBeta) * Math.sqrt(ring.state.coldBeta);
    int first = ring.sweepsInStage();
    pastOnset = equation13.beta(first) >= 1;
    // Under a time limit, each sweep that is made stands for several of the schedule's.
    double pace = (double) ring.plan.sweeps() / ring.budget.total();
    List<Pass> passes = new ArrayList<>();
    for (int i = first, end = first + ring.batch(); i < end; i++) {
      int step = (int) (i * pace);
      double coupling = ring.isCoupled() ? equation13.coupling(step, ring.k, unit) : 0;
      passes.add(ring.nextPass(unit * equation13.beta(step), coupling, Pass.ITEMS).asPublished());
    }
    return passes;
  }

  @Override
  public boolean needsTurns() {
    return true;
  }

  @Override
  public void observe(List<SweepResult> results) {
    boolean still =
        results.stream()
            .flatMap(result -> result.steps().stream())
            .allMatch(step -> step.moved() == 0);
    // Replicas that rest before β = m have yet to feel the coupling.
    ring.state.idleRounds = still && pastOnset ? ring.state.idleRounds + 1 : 0;
  }

  @Override
  public boolean hasConverged() {
    return ring.state.idleRounds >= STILL_ROUNDS;
  }
}
