package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;

/**
 * Improves the best replica by moves of whole clusters. In each round every partition makes its own
 * proposal on a copy and, in a mixture, relaxes the clusters around it. The best trial is kept if
 * the energy fell, together with every other gain that involves different clusters.
 */
final class Refinement {
  /** The search has converged after this many trials in a row without a gain, per cluster. */
  private static final int PATIENCE = 20;

  private Refinement() {}

  /** A trial needs a few passes to show what it is worth, and seldom gains from many. */
  static final int MIN_PASSES = 3;

  private static final int MAX_PASSES = 15;

  /** Topic grafts come best first, so they end after this many rounds without a gain. */
  private static final int TOPIC_PATIENCE = 2;

  /** A changed copy of the base, and the clusters that the change concerns most. */
  record Proposal(LabelEdit edit, BitSet clusters) {}

  static boolean round(Ring ring) {
    if (ring.traits.mixture() ? tryProposals(ring) : tryTopicGrafts(ring)) {
      return true;
    }
    if (ring.state.rounds > 0) {
      // The base's energy is a sum of gains so far; this measures it and updates the record.
      ring.run(List.of(ring.order(Energies.lowest(ring.state.energies), List.of())));
    }
    return false;
  }

  private static boolean tryProposals(Ring ring) {
    SearchState state = ring.state;
    if (ring.budget.left() < MIN_PASSES || state.idleRounds * ring.size() >= PATIENCE * ring.k) {
      return false;
    }
    int base = state.rounds == 0 ? ring.restoreBest() : Energies.lowest(state.energies);
    List<ContingencyTable> tables = tablesOf(ring, base);
    Adjacency adjacency = new Adjacency(tables);
    Grafts grafts = new Grafts(base, tables);
    SplittableRandom random = ring.random();
    List<Pass> passes =
        ring.plainPasses((int) Math.min(MAX_PASSES, ring.budget.left()), Pass.GREEDY);
    Set<SearchSettings.Move> moves = ring.settings.moves();
    List<SweepRequest> orders = new ArrayList<>();
    for (int j = 0; j < ring.size(); j++) {
      int slot = ring.trialSlot(j);
      boolean splits =
          moves.contains(SearchSettings.Move.SPLIT_MERGE)
              && (!moves.contains(SearchSettings.Move.GRAFT) || random.nextBoolean());
      (splits ? SplitMerge.propose(slot, base, adjacency, random) : grafts.propose(slot, random))
          .ifPresent(
              proposal -> {
                ring.replicas.edit(proposal.edit());
                orders.add(
                    ring.order(slot, passes)
                        .trying(adjacency.around(proposal.clusters()), state.energies[base]));
              });
    }
    return judge(ring, base, orders);
  }

  /** These make no pass, and so use none of the budget. */
  private static boolean tryTopicGrafts(Ring ring) {
    SearchState state = ring.state;
    if (state.idleRounds == TOPIC_PATIENCE || ring.budget.isOutOfTime()) {
      return false;
    }
    int base = Energies.lowest(state.energies);
    List<LabelEdit> grafts =
        new TopicGrafts(base, tablesOf(ring, base))
            .propose(
                IntStream.range(0, ring.size()).map(ring::trialSlot).boxed().toList(),
                state.idleRounds);
    grafts.forEach(ring.replicas::edit);
    return judge(
        ring, base, grafts.stream().map(graft -> ring.order(graft.target(), List.of())).toList());
  }

  private static List<ContingencyTable> tablesOf(Ring ring, int base) {
    return ring.replicas.compare(
        IntStream.range(0, ring.size()).mapToObj(j -> new Replicas.Pair(base, j)).toList());
  }

  /** False if there is no trial. */
  private static boolean judge(Ring ring, int base, List<SweepRequest> trials) {
    if (trials.isEmpty()) {
      return false;
    }
    List<SweepResult> outcomes = ring.run(trials);
    ring.state.idleRounds = keepGains(ring, base, trials, outcomes) ? 0 : ring.state.idleRounds + 1;
    ring.book(trials.get(0), outcomes);
    return true;
  }

  private static boolean keepGains(
      Ring ring, int base, List<SweepRequest> orders, List<SweepResult> outcomes) {
    double before = ring.state.energies[base];
    List<Integer> gains =
        IntStream.range(0, orders.size())
            .filter(i -> Energies.isLower(outcomes.get(i).energy(), before))
            .boxed()
            // In floats, so that trials that found the same partition tie whatever the data's unit.
            .sorted(
                Comparator.comparingDouble(
                    i -> (float) ((outcomes.get(i).energy() - before) / Math.abs(before))))
            .toList();
    List<ContingencyTable> changes =
        ring.replicas.compare(
            gains.stream().map(i -> new Replicas.Pair(base, orders.get(i).slot())).toList());
    BitSet taken = new BitSet();
    for (int rank = 0; rank < gains.size(); rank++) {
      BitSet changed = changedClusters(changes.get(rank));
      if (!changed.intersects(taken)) {
        taken.or(changed);
        ring.replicas.edit(new LabelEdit.Splice(base, orders.get(gains.get(rank)).slot(), changed));
        ring.state.energies[base] += outcomes.get(gains.get(rank)).energy() - before;
      }
    }
    return !gains.isEmpty();
  }

  private static BitSet changedClusters(ContingencyTable change) {
    BitSet changed = new BitSet();
    for (int from = 0; from < change.k(); from++) {
      for (int to = 0; to < change.k(); to++) {
        if (from != to && change.get(from, to) > 0) {
          changed.set(from);
          changed.set(to);
        }
      }
    }
    return changed;
  }
}
