package qacluster.anneal.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Pass;
import qacluster.anneal.RandomStreams;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.anneal.TransverseField;
import qacluster.model.AnnealingProfile;

/** The m replicas as the phases see them: it passes orders on and keeps the books. */
final class Ring {
  final SearchSettings settings;
  final AnnealingProfile traits;
  final int k;
  final Replicas replicas;
  final SearchState state;
  final Budget budget;
  private long clock = System.nanoTime();

  Ring(
      SearchSettings settings,
      AnnealingProfile traits,
      int k,
      Replicas replicas,
      SearchState state) {
    this.settings = settings;
    this.traits = traits;
    this.k = k;
    this.replicas = replicas;
    this.state = state;
    budget = new Budget(settings, traits, state);
  }

  int size() {
    return settings.replicas();
  }

  int trialSlot(int replica) {
    return size() + replica;
  }

  /** Whole sweeps to make before the next exchange; 0 once the phase has none left. */
  int batch() {
    // Until the pace is known, a time limit allows one sweep at a time.
    boolean wary = settings.timeLimit() > 0 && budget.isFindingPace();
    return (int) Math.max(0, Math.min(budget.left(), wary ? 1 : settings.exchangeEvery()));
  }

  Pass nextPass(double beta, double coupling, int blockKind) {
    return new Pass(state.passes++, beta, coupling, blockKind);
  }

  List<Pass> plainPasses(int count, double beta) {
    return Stream.generate(() -> nextPass(beta, 0, Pass.ITEMS)).limit(count).toList();
  }

  /** The kind of a pass in a cycle of {@code period} that ends with the blocks, if they are on. */
  int kindInCycle(long index, int period) {
    int kinds = settings.moves().contains(SearchSettings.Move.BLOCKS) ? traits.blockKinds() : 0;
    return (int) Math.max(Pass.ITEMS, index % period - (period - kinds));
  }

  /** The replica's order, coupled to its neighbours if any pass is. */
  SweepRequest order(int slot, List<Pass> passes) {
    SweepRequest order = SweepRequest.of(slot, settings.seed(), passes);
    return size() > 1 && passes.stream().anyMatch(pass -> pass.coupling() > 0)
        ? order.coupledTo((slot + size() - 1) % size(), (slot + 1) % size(), settings.similarity())
        : order;
  }

  List<SweepRequest> orders(IntFunction<SweepRequest> orderOfReplica) {
    return IntStream.range(0, size()).mapToObj(orderOfReplica).toList();
  }

  void copyBestToTrials() {
    IntStream.range(0, size())
        .forEach(j -> replicas.edit(new LabelEdit.Copy(trialSlot(j), Replicas.BEST)));
  }

  List<SweepRequest> trialOrders(List<Pass> passes) {
    return orders(j -> order(trialSlot(j), passes));
  }

  /** A stream for the driver's own choices in this round. */
  SplittableRandom random() {
    return RandomStreams.at(settings.seed(), Long.MIN_VALUE, state.passes);
  }

  List<SweepResult> run(List<SweepRequest> orders) {
    Replicas.Round round = replicas.run(orders, state.priors, state.record);
    state.record = round.record();
    for (int i = 0; i < orders.size(); i++) {
      if (orders.get(i).slot() < size()) {
        state.energies[orders.get(i).slot()] = round.outcomes().get(i).energy();
      }
    }
    return round.outcomes();
  }

  /** Runs one order for each replica and books its passes. */
  List<SweepResult> sweep(IntFunction<SweepRequest> orderOfReplica) {
    List<SweepRequest> orders = orders(orderOfReplica);
    List<SweepResult> outcomes = run(orders);
    book(orders.get(0), outcomes);
    return outcomes;
  }

  /** Puts the best assignment so far in place of the best replica, and returns that replica. */
  int restoreBest() {
    int best = Energies.lowest(state.energies);
    replicas.edit(new LabelEdit.Copy(best, Replicas.BEST));
    state.energies[best] = state.record;
    return best;
  }

  /** Charges the budget, and adds a row to the trace for every whole sweep that is used up. */
  void book(SweepRequest typical, List<SweepResult> outcomes) {
    double purity = meanPurity();
    double[] shares = new double[typical.passes().size()];
    Arrays.setAll(shares, p -> mean(outcomes, p, SweepResult.Step::visited));
    double seconds = pace(Arrays.stream(shares).sum());
    for (int p = 0; p < shares.length; p++) {
      state.spent += shares[p];
      Pass pass = typical.passes().get(p);
      double[] energies = state.energies.clone();
      for (int i = 0; typical.slot() < size() && i < size(); i++) {
        energies[i] = outcomes.get(i).steps().get(p).energy();
      }
      if (state.trace.size() < state.spent) {
        state.trace.add(
            new TraceRow(
                state.trace.size() + 1,
                state.stage.phase(),
                pass.beta(),
                TransverseField.logGamma(k, pass.beta(), pass.coupling()),
                pass.coupling(),
                Arrays.stream(energies).min().orElseThrow(),
                Arrays.stream(energies).average().orElseThrow(),
                purity,
                mean(outcomes, p, SweepResult.Step::moved),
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

  /** Over all replicas, of which some may not have made this pass. */
  private double mean(List<SweepResult> outcomes, int pass, ToDoubleFunction<SweepResult.Step> of) {
    return outcomes.stream()
            .flatMap(outcome -> outcome.steps().stream().skip(pass).limit(1))
            .mapToDouble(of)
            .sum()
        / size();
  }

  private double meanPurity() {
    List<Replicas.Pair> pairs =
        IntStream.range(0, size()).mapToObj(j -> new Replicas.Pair(j, (j + 1) % size())).toList();
    return replicas.compare(pairs).stream()
        .mapToDouble(ContingencyTable::purity)
        .average()
        .orElseThrow();
  }
}
