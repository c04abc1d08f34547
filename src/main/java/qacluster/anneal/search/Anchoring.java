package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.Similarity;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;

/**
 * Keeps the clusters of an earlier fit, unless the new rows speak clearly against them. On few rows
 * a free search gains a little by regrouping whatever chance has put together, and every number
 * would change its meaning. So the start becomes each replica's neighbour, and an item pays a price
 * for leaving it, as in evolutionary clustering (Chakrabarti, Kumar and Tomkins, 2006). The free
 * search's result only lends the start its new clusters.
 */
final class Anchoring {
  /** The price falls as chance does. Below this part of the whole, the search is left free. */
  private static final double MIN_CHANCE = 0.1;

  /** The whole price, as a part of what a usual item would lose in its second choice. */
  private static final double PRICE = 0.5;

  /** The whole price for a sampled token, in nats. */
  private static final double TOKEN_PRICE = 2;

  /** β/m times the price, at the first and the last pass. At the last, every draw is decided. */
  private static final double WARM = 8;

  private static final double COLD = 200;

  /** The most energy that is given up for the start's sake, in prices for each item. */
  private static final double MAX_SACRIFICE = 0.5;

  private static final int COOLING_PASSES = 5;
  private static final int SHARPENING_PASSES = 2;
  private static final int GRAFTING_ROUNDS = 10;

  private Anchoring() {}

  /** Of a budget. Data that is searched on a sample or on shortlists has no need of any. */
  static int passes(SearchSettings settings, SearchPlan plan, int sweeps) {
    boolean wanted =
        settings.earlier() != null
            && settings.paper() == null
            && plan.sampleStep() == 1
            && !plan.shortlisted();
    return wanted ? Math.min(SHARPENING_PASSES + COOLING_PASSES, sweeps / 3) : 0;
  }

  /** The part of the whole price that is due. */
  private static double strength(Ring ring) {
    EarlierClusters earlier = ring.settings.earlier();
    double chance =
        earlier == null
                || earlier.isFarBelow(ring.k)
                || passes(ring.settings, ring.plan, ring.plan.sweeps()) == 0
            ? 0
            : earlier.chance(ring.k);
    return chance < MIN_CHANCE || ring.k < 2 ? 0 : chance;
  }

  /**
   * Leaves the replicas as they are if their best has the start's clusters anyway, or if too much
   * is new. Returns true in that last case.
   */
  static boolean run(Ring ring) {
    if (strength(ring) == 0 || ring.budget.left() <= SHARPENING_PASSES) {
      return false;
    }
    double price =
        strength(ring) * (ring.profile.averaged() ? TOKEN_PRICE : PRICE * usualMargin(ring));
    if (price == 0) {
      return false;
    }
    if (ring.profile.averaged()) {
      sharpenStart(ring);
    }
    NewClusters grafts =
        new NewClusters(ring, Objects.requireNonNull(ring.settings.earlier()), price);
    for (int left = GRAFTING_ROUNDS; !grafts.areComplete() && grafts.graft(left); left--) {
      if (left == 1) {
        return true;
      }
    }
    return !grafts.areComplete() && !cool(ring, price, grafts.items());
  }

  /** The mean, unless a few far clusters make that much larger than most margins. */
  private static double usualMargin(Ring ring) {
    ring.copyBestToTrials();
    double[] costs =
        ring.measure(IntStream.of(ring.trialSlot(0)), SweepRequest.Probe.COSTS).get(0).probe();
    double[] margins =
        IntStream.range(0, costs.length / ring.k)
            .mapToObj(
                item ->
                    Arrays.stream(costs, item * ring.k, (item + 1) * ring.k)
                        .sorted()
                        .limit(2)
                        .toArray())
            .mapToDouble(cheapest -> cheapest[1] - cheapest[0])
            .filter(Double::isFinite)
            .toArray();
    return margins.length == 0
        ? 0
        : Math.min(StatUtils.mean(margins), 2 * StatUtils.percentile(margins, 50));
  }

  /** Tokens start from their document's shares, whatever their word. Empty topics stay empty. */
  private static void sharpenStart(Ring ring) {
    int slot = ring.trialSlot(0);
    double[] sizes = ring.sizes(Replicas.START);
    BitSet all = new BitSet();
    all.set(0, ring.k);
    ring.copy(slot, Replicas.START);
    ring.sweepAside(
        List.of(
            ring.request(slot, ring.plainPasses(SHARPENING_PASSES, Pass.GREEDY))
                .trying(
                    all,
                    Double.POSITIVE_INFINITY,
                    IntStream.range(0, ring.k).filter(c -> sizes[c] == 0).toArray())));
    ring.copy(Replicas.START, slot);
  }

  /**
   * Every replica begins again from the start, and settles beside it. False, and no change, if the
   * free search was better by more than chance explains.
   */
  private static boolean cool(Ring ring, double price, double items) {
    int count = (int) Math.max(1, Math.min(COOLING_PASSES, ring.budget.left()));
    List<Pass> passes = new ArrayList<>();
    for (int left = count - 1; left >= 0; left--) {
      double beta = COLD * Math.pow(WARM / COLD, left / (COOLING_PASSES - 1.0)) / price;
      passes.add(ring.nextPass(beta, beta * price / 2, Pass.ITEMS));
    }
    IntStream.range(0, ring.size()).forEach(j -> ring.copy(ring.trialSlot(j), Replicas.START));
    double lowest =
        ring
            .sweepAside(
                besideStart(ring, ring.requests(j -> ring.request(ring.trialSlot(j), passes))))
            .stream()
            .mapToDouble(SweepResult::energy)
            .min()
            .orElseThrow();
    if (lowest - ring.state.bestEnergy > MAX_SACRIFICE * price * items) {
      return false;
    }
    IntStream.range(0, ring.size()).forEach(j -> ring.copy(j, ring.trialSlot(j)));
    ring.runAsBest(ring.requests(List.of()));
    return true;
  }

  /** Requests for passes at β/m = 1 on the trial slots, in which topics would wander off. */
  static List<SweepRequest> samples(Ring ring, int count) {
    double coupling = strength(ring) * TOKEN_PRICE / 2;
    List<SweepRequest> requests =
        ring.trialRequests(
            Stream.generate(() -> ring.nextPass(1, coupling, Pass.ITEMS)).limit(count).toList());
    return coupling > 0 ? besideStart(ring, requests) : requests;
  }

  /** The start is both neighbours, so each has half of the price. */
  private static List<SweepRequest> besideStart(Ring ring, List<SweepRequest> requests) {
    List<Replicas.Pair> pairs =
        requests.stream()
            .flatMap(
                request ->
                    Collections.nCopies(2, new Replicas.Pair(request.slot(), Replicas.START))
                        .stream())
            .toList();
    return SweepRequest.coupled(requests, pairs, ring.replicas.compare(pairs), Similarity.OVERLAP);
  }
}
