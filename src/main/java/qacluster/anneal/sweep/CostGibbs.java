package qacluster.anneal.sweep;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;

/** The conditional of one item from its costs: equation 12, or equation 3 without neighbours. */
final class CostGibbs {
  final ConditionalCosts conditional;
  private final NeighbourCoupling[] neighbours;
  private final Boltzmann boltzmann;
  private final int[] closed;
  private final int[] candidates;

  /** What the moves so far have added to the energy, in units of cost. */
  double costChange;

  CostGibbs(
      ConditionalCosts conditional,
      NeighbourCoupling[] neighbours,
      Boltzmann boltzmann,
      int[] closed) {
    this.closed = closed;
    this.conditional = conditional;
    this.neighbours = neighbours;
    this.boltzmann = boltzmann;
    candidates = conditional.candidates();
  }

  /** False if the model can tell, without weighing the clusters, that the item will stay. */
  boolean mayMove(int item, int own) {
    return !conditional.isHeld(item, own)
        && !conditional.isCheapestBy(item, own, boltzmann.decisiveGap);
  }

  /** Draws the item's label from 64 random bits, and tells the model if it moves. */
  int redraw(int item, int own, long random) {
    conditional.costs(item, own, boltzmann.costs);
    for (int label : closed) {
      boltzmann.costs[label] = Float.POSITIVE_INFINITY;
    }
    int stay = candidates.length == 0 ? own : 0;
    if (boltzmann.isDecided(stay)) {
      return own;
    }
    int drawn =
        neighbours.length == 0
            ? boltzmann.draw(stay, 1, random)
            : candidates.length == 0 ? drawCoupled(item, own, random) : drawCandidate(item, random);
    if (drawn == stay) {
      return own;
    }
    int next = candidates.length == 0 ? drawn : candidates[drawn];
    costChange += boltzmann.costs[drawn] - boltzmann.costs[stay];
    conditional.move(item, own, next);
    return next;
  }

  private int drawCandidate(int item, long random) {
    Arrays.fill(boltzmann.gains, 0);
    neighbours[0].addGains(item, candidates, boltzmann.gains);
    neighbours[1].addGains(item, candidates, boltzmann.gains);
    return boltzmann.draw(0, 1, random);
  }

  private int drawCoupled(int item, int own, long random) {
    float[] gains = boltzmann.gains;
    neighbours[0].addGains(item, 1, gains);
    neighbours[1].addGains(item, 1, gains);
    float listed = gains[own];
    gains[own] = neighbours[0].ownGain(item, own) + neighbours[1].ownGain(item, own);
    int next = boltzmann.draw(own, 1, random);
    gains[own] = listed;
    neighbours[0].addGains(item, -1, gains);
    neighbours[1].addGains(item, -1, gains);
    return next;
  }
}
