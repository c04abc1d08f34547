package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;

/** One round of Algorithm 2, or of Algorithm 1 when the method has no coupling. */
final class Annealing {
  /** The published run has converged after this many exchanges without a move. */
  private static final int STILL_ROUNDS = 10;

  /** Of this many sweeps, one moves each kind of block. */
  private static final int BLOCK_PERIOD = 9;

  private Annealing() {}

  /** Steps 3 to 8 under equation 13. False once the replicas have converged. */
  static boolean asPublished(Ring ring, PaperSchedule schedule) {
    SearchState state = ring.state;
    double unit = Math.sqrt(state.hotBeta) * Math.sqrt(state.coldBeta);
    int first = (int) Math.round(state.spent - state.spentBeforeStage);
    // Under a time limit, each sweep that is made stands for several of the schedule's.
    double pace = (double) ring.settings.sweeps() / ring.budget.total();
    List<Pass> passes = new ArrayList<>();
    for (int i = first, end = first + ring.batch(); i < end; i++) {
      int step = (int) (i * pace);
      double coupling = isCoupled(ring) ? schedule.coupling(step, ring.k, unit) : 0;
      passes.add(ring.nextPass(unit * schedule.beta(step), coupling, Pass.ITEMS));
    }
    List<SweepRequest> orders = ring.orders(j -> ring.order(j, passes));
    SweepResult[] outcomes = new SweepResult[ring.size()];
    for (List<SweepRequest> turn : turns(orders)) {
      Iterator<SweepResult> answers = ring.run(turn).iterator();
      turn.forEach(order -> outcomes[order.slot()] = answers.next());
    }
    ring.book(orders.get(0), List.of(outcomes));
    boolean still =
        Stream.of(outcomes)
            .flatMap(outcome -> outcome.steps().stream())
            .allMatch(step -> step.moved() == 0);
    // Replicas that rest before β = m have yet to feel the coupling.
    state.idleRounds = still && schedule.beta(first) >= 1 ? state.idleRounds + 1 : 0;
    return state.idleRounds < STILL_ROUNDS;
  }

  /**
   * Groups with no two neighbours in one, which makes a parallel sweep an exact Gibbs step. At a
   * large J, neighbours that swept together would trade labels for ever.
   */
  private static Collection<List<SweepRequest>> turns(List<SweepRequest> orders) {
    return orders.stream()
        .collect(
            Collectors.groupingBy(
                order -> turn(order, orders.size()), TreeMap::new, Collectors.toList()))
        .values();
  }

  private static int turn(SweepRequest order, int replicas) {
    if (order.neighbours().isEmpty()) {
      return 0;
    }
    return replicas % 2 == 1 && order.slot() == replicas - 1 ? 2 : order.slot() % 2;
  }

  /**
   * The calibrated schedule: β/m rises geometrically through the window and J linearly from 0. J
   * stays so gentle that all replicas can sweep at once.
   */
  static void throughWindow(Ring ring) {
    SearchState state = ring.state;
    double step = (1 - state.position) / Math.floor(ring.budget.left());
    int first = (int) Math.round(state.spent - state.spentBeforeStage);
    List<Pass> passes = new ArrayList<>();
    for (int i = first, end = first + ring.batch(); i < end; i++) {
      state.position += step;
      double coupling = isCoupled(ring) ? state.position * ring.traits.coupling() : 0;
      Pass pass = ring.nextPass(betaAt(state, state.position), coupling, kind(ring, i));
      passes.add(pass.softenedBy(1 - state.position));
    }
    ring.sweep(j -> ring.order(j, passes));
  }

  static double betaAt(SearchState state, double position) {
    return state.hotBeta * Math.pow(state.coldBeta / state.hotBeta, position);
  }

  static int kind(Ring ring, long sweep) {
    return ring.kindInCycle(sweep, BLOCK_PERIOD);
  }

  private static boolean isCoupled(Ring ring) {
    return ring.settings.method() == SearchSettings.Method.QA && ring.size() > 1;
  }
}
