package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.anneal.moves.Proposal;
import qacluster.anneal.moves.RingComparison;
import qacluster.model.Move;

/**
 * Improves the best replica by moves of whole clusters. In each round every partition makes its own
 * proposal on a copy and, if the move asks for it, relaxes the clusters around it. The best trial
 * is kept if the energy fell, together with every other gain that involves different clusters.
 */
final class Refinement {
  /** The search has converged after this many trials in a row without a gain, per cluster. */
  private static final int PATIENCE = 20;

  /** Proposals that come best first end after this many rounds without a gain. */
  private static final int RANKED_PATIENCE = 2;

  /** A trial needs a few passes to show what it is worth, and seldom gains from many. */
  static final int MIN_PASSES = 3;

  private static final int MAX_PASSES = 15;

  private Refinement() {}

  static void run(Ring ring) {
    List<Move> moves = ring.moves.stream().filter(move -> move != Move.BLOCKS).toList();
    ring.repeat(() -> !moves.isEmpty() && isWorthARound(ring) && round(ring, moves));
    if (ring.state.rounds > 0) {
      // The base's energy is a sum of gains so far; this measures it and updates the best.
      ring.run(List.of(ring.request(Energies.lowest(ring.state.energies), List.of())));
    }
  }

  private static boolean isWorthARound(Ring ring) {
    if (!ring.relaxes()) {
      return ring.state.idleRounds < RANKED_PATIENCE && !ring.budget.isOutOfTime();
    }
    return ring.budget.allowance() > 0
        && ring.budget.left() >= MIN_PASSES
        && ring.state.rounds < ring.plan.maxRefinementRounds()
        && ring.state.idleRounds * ring.size() < PATIENCE * ring.k;
  }

  /** False if no move has anything to propose. */
  private static boolean round(Ring ring, List<Move> moves) {
    boolean relaxes = ring.relaxes();
    SearchState state = ring.state;
    int base = relaxes && state.rounds == 0 ? ring.restoreBest() : Energies.lowest(state.energies);
    List<ContingencyTable> tables = tablesOf(ring, base);
    boolean openK = ring.settings.openK();
    if (openK && state.rounds == 0) {
      UnknownKSteps.noteReplicas(ring);
    }
    RingComparison comparison =
        new RingComparison(ring.replicas, base, tables, state.idleRounds, openK);
    List<Proposal.Source> proposers =
        moves.stream().map(move -> Proposal.by(move, comparison)).toList();
    SplittableRandom random = ring.random();
    List<Pass> passes =
        ring.plainPasses(relaxes ? (int) Math.min(MAX_PASSES, ring.budget.left()) : 0, Pass.GREEDY);
    List<SweepRequest> trials = new ArrayList<>();
    for (int j = 0; j < ring.size(); j++) {
      int slot = ring.trialSlot(j);
      // A move at random, or the next one if that has nothing to propose.
      int first = proposers.size() > 1 ? random.nextInt(proposers.size()) : 0;
      IntStream.range(first, first + proposers.size())
          .mapToObj(move -> proposers.get(move % proposers.size()).next(slot, random))
          .flatMap(Optional::stream)
          .findFirst()
          .ifPresent(
              proposal -> {
                ring.replicas.edit(proposal.edit());
                trials.add(
                    ring.request(slot, passes)
                        .trying(proposal.clusters(), state.energies[base])
                        .probing(openK ? SweepRequest.Probe.SIZES : SweepRequest.Probe.NONE));
              });
    }
    if (trials.isEmpty()) {
      return false;
    }
    List<SweepResult> results = ring.run(trials);
    if (openK) {
      UnknownKSteps.noteEvidence(ring, results);
    }
    state.idleRounds = keepGains(ring, base, trials, results) ? 0 : state.idleRounds + 1;
    ring.charge(trials.get(0), trials, results);
    return true;
  }

  private static List<ContingencyTable> tablesOf(Ring ring, int base) {
    return ring.replicas.compare(
        IntStream.range(0, ring.size()).mapToObj(j -> new Replicas.Pair(base, j)).toList());
  }

  private static boolean keepGains(
      Ring ring, int base, List<SweepRequest> requests, List<SweepResult> results) {
    double before = ring.state.energies[base];
    List<Integer> gains =
        IntStream.range(0, requests.size())
            .filter(i -> Energies.isLower(results.get(i).energy(), before))
            .boxed()
            // In floats, so that trials that found the same partition tie whatever the data's unit.
            .sorted(
                Comparator.comparingDouble(
                    i -> (float) ((results.get(i).energy() - before) / Math.abs(before))))
            .toList();
    List<ContingencyTable> changes =
        ring.replicas.compare(
            gains.stream().map(i -> new Replicas.Pair(base, requests.get(i).slot())).toList());
    BitSet taken = new BitSet();
    for (int rank = 0; rank < gains.size(); rank++) {
      BitSet changed = changedClusters(changes.get(rank));
      if (!changed.intersects(taken)) {
        taken.or(changed);
        ring.replicas.edit(LabelEdit.splice(base, requests.get(gains.get(rank)).slot(), changed));
        ring.state.energies[base] += results.get(gains.get(rank)).energy() - before;
      }
    }
    return !gains.isEmpty();
  }

  private static BitSet changedClusters(ContingencyTable change) {
    BitSet changed = new BitSet();
    for (int from = 0; from < change.k(); from++) {
      for (int entry = change.start(from); entry < change.end(from); entry++) {
        int to = change.column(entry);
        if (from != to) {
          changed.set(from);
          changed.set(to);
        }
      }
    }
    return changed;
  }
}
