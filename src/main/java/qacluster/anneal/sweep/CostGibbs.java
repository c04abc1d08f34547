package qacluster.anneal.sweep;

import qacluster.model.ConditionalCosts;

/** The conditional of one item from its costs: equation 12, or equation 3 without neighbours. */
final class CostGibbs {
  final ConditionalCosts conditional;
  private final NeighbourCoupling[] neighbours;
  private final Boltzmann boltzmann;
  private final int[] closed;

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
  }

  /** False if the model can tell, without weighing the clusters, that the item will stay. */
  boolean mayMove(int item, int own) {
    return !conditional.isCheapestBy(item, own, boltzmann.decisiveGap);
  }

  /** Draws the item's label from 64 random bits, and tells the model if it moves. */
  int redraw(int item, int own, long random) {
    conditional.costs(item, own, boltzmann.costs);
    for (int label : closed) {
      boltzmann.costs[label] = Float.POSITIVE_INFINITY;
    }
    if (boltzmann.isDecided(own)) {
      return own;
    }
    int next =
        neighbours.length == 0 ? boltzmann.draw(own, 1, random) : drawCoupled(item, own, random);
    if (next != own) {
      costChange += boltzmann.costs[next] - boltzmann.costs[own];
      conditional.move(item, own, next);
    }
    return next;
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
