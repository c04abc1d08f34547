package qacluster.anneal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.model.Objective;

/** A run as a sequence of rounds. Between two, {@link SearchState} and the labels are all of it. */
public final class Search {
  private static final int SWEEPS_PER_ESTIMATE = 2;

  private final Ring ring;
  private final SearchState state;

  public Search(
      SearchSettings settings, Objective<?> objective, Replicas replicas, SearchState state) {
    this.ring = new Ring(settings, objective.traits(), objective.k(), replicas, state);
    this.state = state;
  }

  public boolean isDone() {
    return state.stage == Stage.DONE;
  }

  /** The sweeps that the run will make at most, as far as is known now. */
  public int expectedSweeps() {
    return ring.budget.total();
  }

  /** Makes the current phase's next round, or goes on to the next phase. */
  public void advance() {
    if (playRound()) {
      state.rounds++;
    } else {
      state.stage = state.stage.next();
      state.rounds = 0;
      state.idleRounds = 0;
      state.spentBeforeStage = state.spent;
    }
  }

  /** False once the phase is over. */
  private boolean playRound() {
    return switch (state.stage) {
      case START -> start();
      case LEARN -> learnPriors();
      case CALIBRATE -> Calibration.round(ring);
      case ANNEAL -> anneal();
      case SETTLE, POLISH -> polish();
      case REFINE -> refine();
      case REHEAT -> Reheating.round(ring);
      case FINISH -> finish();
      case AVERAGE -> samplePosterior();
      case DONE -> throw new IllegalStateException("The search is over");
    };
  }

  private boolean start() {
    state.energies = new double[ring.size()];
    state.ladder = IntStream.range(0, ring.size()).toArray();
    boolean warm = ring.settings.warm();
    for (int replica = 0; warm && replica < ring.size(); replica++) {
      ring.replicas.edit(new LabelEdit.Copy(replica, Replicas.START));
    }
    ring.run(ring.orders(j -> warm ? ring.order(j, List.of()) : ring.order(j, List.of()).afresh()));
    ring.pace(0);
    return false;
  }

  /** Stochastic EM at β/m = 1. The priors then stay fixed, so that all later energies compare. */
  private boolean learnPriors() {
    List<Pass> passes = ring.plainPasses(Math.min(ring.batch(), SWEEPS_PER_ESTIMATE), 1);
    if (passes.isEmpty()) {
      if (state.rounds > 0) {
        state.record = Double.POSITIVE_INFINITY;
        ring.run(ring.orders(j -> ring.order(j, List.of())));
      }
      return false;
    }
    List<SweepResult> outcomes =
        ring.sweep(j -> ring.order(j, passes).probing(SweepRequest.Probe.PRIORS));
    state.priors = new double[outcomes.get(0).probe().length];
    Arrays.setAll(
        state.priors,
        p -> outcomes.stream().mapToDouble(outcome -> outcome.probe()[p]).average().orElseThrow());
    return true;
  }

  private boolean anneal() {
    if (ring.batch() == 0) {
      return false;
    }
    PaperSchedule paper = ring.settings.paper();
    if (paper != null) {
      return Annealing.asPublished(ring, paper);
    }
    if (ring.settings.method() == SearchSettings.Method.TEMPERING) {
      Tempering.round(ring);
    } else {
      Annealing.throughWindow(ring);
    }
    return true;
  }

  private boolean refine() {
    boolean affordable = !ring.traits.mixture() || ring.budget.allowance(Stage.REFINE) > 0;
    return ring.settings.movesClusters() && affordable && Refinement.round(ring);
  }

  /** Greedy sweeps with the coupling off, until nothing moves. */
  private boolean polish() {
    if (ring.settings.paper() != null || ring.batch() == 0 || state.idleRounds > 0) {
      return false;
    }
    // One sweep over items, then the blocks, then two more over items.
    int period = 3 + ring.traits.blockKinds();
    long first = Math.round(state.spent - state.spentBeforeStage) + 2;
    List<Pass> passes =
        LongStream.range(first, first + ring.batch())
            .mapToObj(index -> ring.nextPass(Pass.GREEDY, 0, ring.kindInCycle(index, period)))
            .toList();
    List<SweepResult> outcomes = ring.sweep(j -> ring.order(j, passes));
    int last = passes.size() - 1;
    if (passes.get(last).blockKind() == Pass.ITEMS
        && outcomes.stream().allMatch(outcome -> outcome.steps().get(last).moved() == 0)) {
      state.idleRounds++;
    }
    return true;
  }

  /** After a warm start, the clusters take the numbers of the ones that they grew from. */
  private boolean finish() {
    if (ring.settings.warm()) {
      ContingencyTable table =
          ring.replicas.compare(List.of(new Replicas.Pair(Replicas.BEST, Replicas.START))).get(0);
      ring.replicas.edit(
          new LabelEdit.Rename(Replicas.BEST, HungarianMatching.columnsOfRows(table)));
    }
    ring.restoreBest();
    // A replica with the best partition under other names may be lower by a rounding error.
    Arrays.setAll(state.energies, j -> Math.max(state.energies[j], state.record));
    return false;
  }

  /**
   * The best assignment is sharper than any real sample, and predicts new data badly. So each
   * replica warms a copy of it to β/m = 1, and the model averages those.
   */
  private boolean samplePosterior() {
    List<Pass> passes = ring.plainPasses(ring.batch(), 1);
    if (passes.isEmpty()) {
      return false;
    }
    if (state.rounds == 0) {
      ring.copyBestToTrials();
    }
    List<SweepRequest> orders = ring.trialOrders(passes);
    // No sample may replace the best assignment, from which the others have their topics.
    ring.book(
        orders.get(0),
        ring.replicas.run(orders, state.priors, Double.NEGATIVE_INFINITY).outcomes());
    state.samples = orders.size();
    return true;
  }
}
