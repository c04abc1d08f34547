package qacluster.anneal.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.RandomStreams;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.Similarity;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.anneal.TransverseField;
import qacluster.anneal.search.Search.Outlook;
import qacluster.model.AnnealingProfile;
import qacluster.model.Move;
import qacluster.model.Ranking;
import qacluster.model.TopicObjective;

/**
 * The m replicas as the phases see them: it passes requests on, and records their cost and results.
 */
final class Ring {
  /** A sharded fit has one finalist, but its sample may have a partition for each replica. */
  private static final int MIN_LEARNERS = 2;

  final SearchSettings settings;
  final SearchPlan plan;
  final List<Move> moves;
  final AnnealingProfile profile;
  final int k;
  final Replicas replicas;
  final SearchState state;
  final SweepBudget budget;
  private final Consumer<Outlook> listener;
  private long clock = System.nanoTime();

  Ring(
      SearchSettings settings,
      SearchPlan plan,
      AnnealingProfile profile,
      int k,
      Replicas replicas,
      SearchState state,
      Consumer<Outlook> listener) {
    this.listener = listener;
    this.settings = settings;
    this.profile = profile;
    this.k = k;
    this.replicas = replicas;
    this.state = state;
    this.plan = plan;
    moves = settings.moves(profile, plan.replicas(), k);
    if (state.stage == Stage.START) {
      state.narrows = NarrowingSchedule.suits(settings, plan, profile, moves);
    }
    budget =
        new SweepBudget(
            settings,
            plan,
            state,
            new Phases(profile, relaxes(), plan.shortlisted(), state.narrows));
    state.stage = budget.stage();
  }

  int size() {
    return plan.replicas();
  }

  boolean isSampled() {
    return plan.sampleStep() > 1;
  }

  /** Whether the proposals of its moves need sweeps. */
  boolean relaxes() {
    return moves.stream().anyMatch(Move::relaxes);
  }

  boolean isCoupled() {
    return settings.method() == SearchSettings.Method.QA && size() > 1;
  }

  int sweepsInStage() {
    return (int) Math.round(state.spent - state.spentBeforeStage);
  }

  /** Plays rounds for as long as there is one. */
  void repeat(BooleanSupplier round) {
    while (round.getAsBoolean()) {
      endRound();
    }
  }

  void endRound() {
    state.rounds++;
    listener.accept(budget.outlook());
  }

  void endStage() {
    state.stage = state.stage.next();
    state.stage = budget.stage();
    state.rounds = 0;
    state.idleRounds = 0;
    state.spentBeforeStage = state.spent;
    listener.accept(budget.outlook());
  }

  int trialSlot(int replica) {
    return size() + replica;
  }

  /** Whole sweeps to make before the next exchange; 0 once the phase has none left. */
  int batch() {
    // Until the pace is known, a time limit allows one sweep at a time.
    boolean wary = settings.timeLimit() > 0 && budget.isFindingPace();
    return (int) Math.max(0, Math.min(budget.left(), wary ? 1 : plan.exchangeEvery()));
  }

  Pass nextPass(double beta, double coupling, int blockKind) {
    return new Pass(state.passes++, beta, coupling, blockKind);
  }

  List<Pass> plainPasses(int count, double beta) {
    return Stream.generate(() -> nextPass(beta, 0, Pass.ITEMS)).limit(count).toList();
  }

  /** The kind of a pass in a cycle of {@code period} that ends with the blocks, if they are on. */
  int kindInCycle(long index, int period) {
    int kinds = moves.contains(Move.BLOCKS) ? TopicObjective.BLOCK_KINDS : 0;
    return (int) Math.max(Pass.ITEMS, index % period - (period - kinds));
  }

  SweepRequest request(int slot, List<Pass> passes) {
    return SweepRequest.of(slot, settings.seed(), passes);
  }

  /** The same passes for every replica. */
  List<SweepRequest> requests(List<Pass> passes) {
    return requests(j -> request(j, passes));
  }

  List<SweepRequest> requests(IntFunction<SweepRequest> requestOfReplica) {
    return IntStream.range(0, size()).mapToObj(requestOfReplica).toList();
  }

  /** Gives each replica its two neighbours as they stand now, if its passes are coupled. */
  List<SweepRequest> exchange(List<SweepRequest> requests) {
    if (!requests.get(0).hasCoupling()) {
      return requests;
    }
    List<Replicas.Pair> pairs =
        requests.stream()
            .map(SweepRequest::slot)
            .flatMap(
                j ->
                    Stream.of(
                        new Replicas.Pair(j, (j + size() - 1) % size()),
                        new Replicas.Pair(j, (j + 1) % size())))
            .toList();
    List<ContingencyTable> tables = replicas.compare(pairs);
    // At β/m = 1 most tokens move in each sweep, so following the tables would be dear.
    boolean holds = state.narrows && settings.similarity() == Similarity.PURITY;
    return SweepRequest.coupled(
        requests, pairs, tables, holds ? Similarity.HELD_PURITY : settings.similarity());
  }

  /** One for each finalist. */
  void copyBestToTrials() {
    IntStream.range(0, plan.finalists()).forEach(j -> copy(trialSlot(j), Replicas.BEST));
  }

  List<SweepRequest> trialRequests(List<Pass> passes) {
    return IntStream.range(0, plan.finalists())
        .mapToObj(j -> request(trialSlot(j), passes))
        .toList();
  }

  /** For the replicas with the lowest energies, in the order of the ring. */
  List<SweepRequest> finalistRequests(List<Pass> passes) {
    return lowest(plan.finalists()).mapToObj(j -> request(j, passes)).toList();
  }

  /** For those that learn the priors. They are chosen once, as the others' energies grow stale. */
  List<SweepRequest> learnerRequests(List<Pass> passes) {
    if (!state.narrows) {
      return requests(passes);
    }
    if (state.learners.length == 0) {
      state.learners = lowest(Math.max(MIN_LEARNERS, plan.finalists())).toArray();
    }
    return Arrays.stream(state.learners).mapToObj(j -> request(j, passes)).toList();
  }

  private IntStream lowest(int count) {
    return Ranking.rising(size(), j -> state.energies[j]).limit(count).sorted();
  }

  /** Gives every replica labels for all the data, from the clusters that it found on the sample. */
  void extend() {
    int best = restoreBest();
    List<SweepRequest> requests = requests(j -> request(j, List.of()).afresh());
    note(requests, replicas.extend(requests, best, state.priors));
    state.passes++;
    if (!settings.openK() && k <= RareClusters.MAX_K) {
      foundRareClusters();
    }
    pace(0);
  }

  /** The worst replica gives way to the trial, and the energy after one greedy pass judges it. */
  private void foundRareClusters() {
    int base = Energies.lowest(state.energies);
    int trial =
        Ranking.highest(size(), j -> j == base ? Double.NEGATIVE_INFINITY : state.energies[j]);
    if (replicas.foundClusters(trial, base, state.priors)) {
      List<Pass> pass = plainPasses(1, Pass.GREEDY);
      run(List.of(request(base, pass), request(trial, pass)));
    }
  }

  /** A stream for the driver's own choices in this round. */
  SplittableRandom random() {
    return RandomStreams.at(settings.seed(), Long.MIN_VALUE, state.passes);
  }

  List<SweepResult> run(List<SweepRequest> requests) {
    return note(requests, replicas.run(requests, state.priors, state.bestEnergy));
  }

  private List<SweepResult> note(List<SweepRequest> requests, Replicas.Round round) {
    state.bestEnergy = round.bestEnergy();
    for (int i = 0; i < requests.size(); i++) {
      if (requests.get(i).slot() < size()) {
        state.energies[requests.get(i).slot()] = round.results().get(i).energy();
      }
    }
    return round.results();
  }

  /** The energies of some slots as they stand. None of them becomes the best. */
  List<SweepResult> measure(IntStream slots, SweepRequest.Probe probe) {
    return replicas
        .run(
            slots.mapToObj(slot -> request(slot, List.of()).probing(probe)).toList(),
            state.priors,
            Double.NEGATIVE_INFINITY)
        .results();
  }

  /** Runs uncoupled requests and charges their passes. */
  List<SweepResult> sweep(List<SweepRequest> requests) {
    List<SweepResult> results = run(requests);
    charge(requests.get(0), requests, results);
    return results;
  }

  /** The same on trial slots, none of which becomes the best. */
  List<SweepResult> sweepAside(List<SweepRequest> requests) {
    List<SweepResult> results =
        replicas.run(requests, state.priors, Double.NEGATIVE_INFINITY).results();
    charge(requests.get(0), requests, results);
    return results;
  }

  /** Puts the best assignment so far in place of the best replica, and returns that replica. */
  int restoreBest() {
    int best = Energies.lowest(state.energies);
    copy(best, Replicas.BEST);
    state.energies[best] = state.bestEnergy;
    return best;
  }

  /** Charges the budget, and adds a row to the trace for every whole sweep that is used up. */
  void charge(SweepRequest typical, List<SweepRequest> requests, List<SweepResult> results) {
    double purity = meanPurity();
    // Energies on a sample stand in the trace as estimates for all the data.
    double scale = budget.isOnSample() ? plan.sampleStep() : 1;
    double[] visited = new double[typical.passes().size()];
    Arrays.setAll(visited, p -> mean(results, p, SweepResult.Step::visited));
    double seconds = pace(Arrays.stream(visited).sum());
    for (int p = 0; p < visited.length; p++) {
      state.spent += visited[p];
      Pass pass = typical.passes().get(p);
      double[] energies = state.energies.clone();
      for (int i = 0; typical.slot() < size() && i < requests.size(); i++) {
        energies[requests.get(i).slot()] = results.get(i).steps().get(p).energy();
      }
      if (state.trace.size() < state.spent) {
        state.trace.add(
            new TraceRow(
                state.trace.size() + 1,
                (budget.isOnSample() ? "sample-" : "") + state.stage.phase(),
                pass.beta(),
                TransverseField.logGamma(k, pass.beta(), pass.coupling()),
                pass.coupling(),
                scale * Arrays.stream(energies).min().orElseThrow(),
                scale * Arrays.stream(energies).average().orElseThrow(),
                purity,
                mean(results, p, SweepResult.Step::moved),
                seconds));
      }
    }
  }

  /** Charges the time since the last call to {@code sweeps}, and returns the seconds for one. */
  double pace(double sweeps) {
    double seconds = (System.nanoTime() - clock) * 1e-9;
    clock = System.nanoTime();
    state.seconds += seconds;
    if (sweeps > 0) {
      state.secondsPerSweep = seconds / sweeps;
    }
    return state.secondsPerSweep;
  }

  /** While refining, some replicas have no trial, or have stopped before this pass. */
  private double mean(List<SweepResult> results, int pass, ToDoubleFunction<SweepResult.Step> of) {
    return results.stream()
            .flatMap(result -> result.steps().stream().skip(pass).limit(1))
            .mapToDouble(of)
            .sum()
        / (state.stage == Stage.REFINE ? size() : results.size());
  }

  private double meanPurity() {
    List<Replicas.Pair> pairs =
        IntStream.range(0, size()).mapToObj(j -> new Replicas.Pair(j, (j + 1) % size())).toList();
    return replicas.compare(pairs).stream()
        .mapToDouble(ContingencyTable::purity)
        .average()
        .orElseThrow();
  }

  void copy(int target, int source) {
    replicas.edit(new LabelEdit.Copy(target, source));
  }

  ContingencyTable compare(int rows, int columns) {
    return replicas.compare(List.of(new Replicas.Pair(rows, columns))).get(0);
  }

  /** The items that a slot has in each cluster. */
  double[] sizes(int slot) {
    return compare(slot, slot).rowSums();
  }

  /** Runs the requests, whose lowest result becomes the best whatever came before. */
  void runAsBest(List<SweepRequest> requests) {
    state.bestEnergy = Double.POSITIVE_INFINITY;
    run(requests);
  }
}
