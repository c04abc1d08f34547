package qacluster.anneal.sweep;

import qacluster.model.ConditionalCosts;
import qacluster.model.kernel.Kernels;

/** The conditional of one item from its costs: equation 12, or equation 3 without neighbours. */
final class CostGibbs {
  private final ConditionalCosts conditional;
  private final NeighbourCoupling[] neighbours;
  private final Boltzmann boltzmann;

  CostGibbs(ConditionalCosts conditional, NeighbourCoupling[] neighbours, Boltzmann boltzmann) {
    this.conditional = conditional;
    this.neighbours = neighbours;
    this.boltzmann = boltzmann;
    for (NeighbourCoupling neighbour : neighbours) {
      neighbour.express(0, 1);
    }
  }

  /** Draws the item's label from 64 random bits, and tells the model if it moves. */
  int redraw(int item, int own, long random) {
    if (neighbours.length > 0) {
      NeighbourCoupling left = neighbours[0];
      NeighbourCoupling right = neighbours[1];
      Kernels.BEST.sum(
          left.rows(), left.rowAt(item), right.rows(), right.rowAt(item), boltzmann.gains);
      boltzmann.gains[own] = left.own(item, own) + right.own(item, own);
    }
    conditional.costs(item, own, boltzmann.costs);
    int next = boltzmann.draw(own, 1, random);
    if (next != own) {
      conditional.move(item, own, next);
    }
    return next;
  }
}
