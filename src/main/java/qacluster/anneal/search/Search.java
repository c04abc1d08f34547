package qacluster.anneal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.model.Objective;
import qacluster.model.Ranking;
import qacluster.model.TopicObjective;

/**
 * Runs the {@link Phases} in turn. Between two rounds, {@link SearchState} and the labels are all
 * of it.
 */
public final class Search {
  private static final int SWEEPS_PER_ESTIMATE = 2;

  private static final int MIN_SAMPLES = 8;
  private static final double ROUNDING = 1e-12;

  private final Ring ring;
  private final SearchState state;

  private final Objective<?> objective;
  private final boolean clusterPriors;

  /** The listener hears of each point from which the search could be resumed. */
  public Search(
      SearchSettings settings,
      SearchPlan plan,
      Objective<?> objective,
      Replicas replicas,
      SearchState state,
      Consumer<Outlook> listener) {
    this.ring =
        new Ring(
            settings, plan, plan.profileOf(objective), objective.k(), replicas, state, listener);
    this.state = state;
    this.objective = objective;
    clusterPriors = objective instanceof TopicObjective<?> topics && topics.hasClusterPriors();
  }

  /** Goes on from wherever the state stands. */
  public void run() {
    for (; state.stage != Stage.DONE; ring.endStage()) {
      switch (state.stage) {
        case START -> start();
        case COUPLE -> Annealing.run(ring, narrowing());
        case NARROW -> ring.repeat(narrowing()::narrowFurther);
        case LEARN -> ring.repeat(this::learnPriors);
        case CALIBRATE -> ring.repeat(() -> Calibration.round(ring));
        case ANNEAL -> anneal();
        case DESCEND, SETTLE, POLISH -> ring.repeat(this::polish);
        case REFINE -> Refinement.run(ring);
        case EXTEND -> extend();
        case REHEAT -> Reheating.run(ring);
        case FINISH -> finish();
        case AVERAGE -> average();
        case DONE -> throw new IllegalStateException("The search is over");
      }
    }
  }

  private NarrowingSchedule narrowing() {
    return new NarrowingSchedule(ring, (TopicObjective<?>) objective);
  }

  private void start() {
    state.energies = new double[ring.size()];
    state.ladder = IntStream.range(0, ring.size()).toArray();
    if (ring.plan.shortlisted()) {
      ShortlistSteps.start(ring);
    } else {
      startEach();
    }
    ring.pace(0);
  }

  private void startEach() {
    boolean warm = ring.settings.warm();
    for (int replica = 0; warm && replica < ring.size(); replica++) {
      ring.copy(replica, Replicas.START);
    }
    int started = !warm ? 0 : ring.size() - (needsSeeds() ? 1 : 0);
    ring.run(
        ring.requests(
            j -> j < started ? ring.request(j, List.of()) : ring.request(j, List.of()).afresh()));
  }

  /**
   * A single item may open an empty cluster anywhere, and in a graph it then stays there. A replica
   * that starts afresh has whole clusters to lend.
   */
  private boolean needsSeeds() {
    return ring.profile.local()
        && ring.size() > 1
        && ArrayUtils.contains(ring.sizes(Replicas.START), 0);
  }

  /** Stochastic EM at β/m = 1. The priors then stay fixed, so that all later energies compare. */
  private boolean learnPriors() {
    List<Pass> passes = ring.plainPasses(Math.min(ring.batch(), SWEEPS_PER_ESTIMATE), 1);
    if (passes.isEmpty()) {
      if (state.rounds > 0 || state.narrows) {
        ring.runAsBest(ring.requests(List.of()));
      }
      return false;
    }
    List<SweepRequest> requests =
        ring.learnerRequests(passes).stream()
            .map(request -> request.probing(SweepRequest.Probe.PRIORS))
            .toList();
    List<SweepResult> results = ring.sweep(requests);
    List<double[]> estimates =
        IntStream.range(0, requests.size())
            .mapToObj(
                j ->
                    clusterPriors && !ring.settings.warm()
                        ? inRankOrder(requests.get(j).slot(), results.get(j).probe())
                        : results.get(j).probe())
            .toList();
    state.priors = mean(estimates);
    return true;
  }

  private static double[] mean(List<double[]> estimates) {
    return IntStream.range(0, estimates.get(0).length)
        .mapToDouble(
            p -> estimates.stream().mapToDouble(estimate -> estimate[p]).average().orElseThrow())
        .toArray();
  }

  /** Renumbers a replica's clusters by their priors, so that all replicas can share one set. */
  private double[] inRankOrder(int replica, double[] priors) {
    int[] order = Ranking.rising(ring.k, c -> -priors[c]).toArray();
    int[] names = new int[ring.k];
    double[] sorted = priors.clone();
    for (int rank = 0; rank < order.length; rank++) {
      names[order[rank]] = rank;
      sorted[rank] = priors[order[rank]];
    }
    ring.replicas.edit(new LabelEdit.Rename(replica, names));
    return sorted;
  }

  private void anneal() {
    PaperSchedule paper = ring.settings.paper();
    if (ring.settings.method() == SearchSettings.Method.TEMPERING) {
      ring.repeat(() -> Tempering.round(ring));
    } else {
      Annealing.run(
          ring, paper == null ? new WindowSchedule(ring) : new PublishedSchedule(ring, paper));
    }
  }

  private void extend() {
    // Energies compare only on the same rows, so a sample's evidence for k ends here.
    if (ring.settings.openK()) {
      ring.restoreBest();
      UnknownKSteps.noteReplicas(ring);
    }
    ring.extend();
  }

  /** Greedy sweeps with the coupling off, until nothing moves. */
  private boolean polish() {
    if (ring.batch() == 0 || state.idleRounds > 0) {
      return false;
    }
    if (state.stage == Stage.POLISH && state.rounds == 0 && ring.profile.seeded()) {
      // A short search may never get back below its start.
      int best = ring.restoreBest();
      if (ring.plan.shortlisted()) {
        ShortlistSteps.relist(ring, best);
        ring.pace(0);
      }
    }
    // One sweep over items, then the blocks, then two more over items.
    int period = 3 + (objective instanceof TopicObjective ? TopicObjective.BLOCK_KINDS : 0);
    long first = ring.sweepsInStage() + 2L;
    List<Pass> passes =
        LongStream.range(first, first + ring.batch())
            .mapToObj(index -> ring.nextPass(Pass.GREEDY, 0, ring.kindInCycle(index, period)))
            .toList();
    List<SweepResult> results =
        ring.sweep(
            state.stage == Stage.POLISH ? ring.finalistRequests(passes) : ring.requests(passes));
    int last = passes.size() - 1;
    double settled = ring.plan.shortlisted() ? ShortlistSteps.SETTLED : 0;
    if (passes.get(last).blockKind() == Pass.ITEMS
        && results.stream().allMatch(result -> result.steps().get(last).moved() <= settled)) {
      state.idleRounds++;
    }
    return true;
  }

  /**
   * After a warm start, the clusters take the numbers of the ones that they grew from, unless
   * priors of their own tie them to theirs.
   */
  private void finish() {
    boolean leftStart = Anchoring.run(ring);
    int lowest = ArrayUtils.indexOf(state.energies, StatUtils.min(state.energies));
    if (state.energies[lowest] - state.bestEnergy <= ROUNDING * Math.abs(state.bestEnergy)) {
      // An equal energy does not replace the best on the way, though the polish has placed the
      // weightless
      // items.
      ring.copy(Replicas.BEST, lowest);
      state.bestEnergy = Math.min(state.bestEnergy, state.energies[lowest]);
    }
    if (ring.settings.openK()) {
      UnknownKSteps.dissolveStrays(ring);
    }
    if (ring.plan.shortlisted()) {
      ShortlistSteps.fillBest(ring);
    }
    if (ring.settings.start() != SearchSettings.Start.NONE && !clusterPriors) {
      ContingencyTable table = ring.compare(Replicas.BEST, Replicas.START);
      ring.replicas.edit(
          new LabelEdit.Rename(
              Replicas.BEST,
              HungarianMatching.columnsOfRows(
                  ring.settings.warm() ? table : table.withoutColumn(ring.k - 1))));
    }
    if (leftStart) {
      // The samples that follow are held beside this slot.
      ring.copy(Replicas.START, Replicas.BEST);
    }
    if (ring.settings.openK()) {
      UnknownKSteps.closeGaps(ring);
    }
    ring.restoreBest();
    if (ring.settings.openK() && !ring.isSampled()) {
      UnknownKSteps.noteReplicas(ring);
    }
  }

  /**
   * Priors of single clusters were learned before the clusters had settled, so they go on learning
   * here, and the energies follow.
   */
  private void average() {
    ring.repeat(this::samplePosterior);
    if (relearnsPriors() && state.rounds > 0) {
      int spare = ring.trialSlot(state.samples);
      ring.copy(spare, Replicas.BEST);
      List<SweepResult> results =
          ring.measure(
              IntStream.concat(IntStream.range(0, ring.size()), IntStream.of(spare)),
              SweepRequest.Probe.NONE);
      Arrays.setAll(state.energies, j -> results.get(j).energy());
      state.bestEnergy = results.get(ring.size()).energy();
    }
  }

  private boolean relearnsPriors() {
    return clusterPriors && ring.profile.learnsPriors();
  }

  /**
   * The best assignment is sharper than any real sample, and predicts new data badly. So each
   * replica warms a copy of it to β/m = 1, and the model averages those.
   */
  private boolean samplePosterior() {
    if (ring.batch() == 0) {
      return false;
    }
    if (state.rounds == 0) {
      ring.copyBestToTrials();
    }
    List<SweepRequest> requests =
        Anchoring.samples(ring, ring.batch()).stream()
            .map(request -> relearnsPriors() ? request.probing(SweepRequest.Probe.PRIORS) : request)
            .toList();
    // No sample may replace the best assignment, from which the others have their topics.
    List<SweepResult> results = ring.sweepAside(requests);
    if (relearnsPriors()) {
      state.priors = mean(results.stream().map(SweepResult::probe).toList());
    }
    state.samples = Math.max(state.samples, requests.size());
    // Few finalists make up for their number with states from the later half of their way.
    int wanted = ring.isSampled() ? ring.size() : MIN_SAMPLES;
    double progress = ring.sweepsInStage() / (double) ring.budget.allowance();
    if (state.samples + requests.size() <= wanted
        && progress < 1
        && progress >= 0.5 + 0.5 * (state.samples - requests.size()) / wanted) {
      for (SweepRequest request : requests) {
        ring.copy(ring.trialSlot(state.samples++), request.slot());
      }
    }
    return true;
  }

  /**
   * What lies ahead of a search.
   *
   * @param maxSweeps the most that it will make in all, as far as is known now
   * @param likelyLeft the sweeps that it will probably still make, the finishing ones included
   * @param onSample it has yet to extend its sample
   */
  public record Outlook(int maxSweeps, double likelyLeft, boolean onSample) {}
}
