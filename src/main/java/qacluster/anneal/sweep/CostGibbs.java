package qacluster.anneal.sweep;

import qacluster.model.Chain;
import qacluster.model.kernel.Kernels;

/** The conditional from costs, which every model has. */
final class CostGibbs implements Gibbs {
  private final Chain chain;
  private final Neighbour[] neighbours;
  private final Boltzmann boltzmann;

  CostGibbs(Chain chain, Neighbour[] neighbours, Boltzmann boltzmann) {
    this.chain = chain;
    this.neighbours = neighbours;
    this.boltzmann = boltzmann;
    for (Neighbour neighbour : neighbours) {
      neighbour.express(0, 1);
    }
  }

  @Override
  public int draw(int item, int own, long random) {
    if (neighbours.length > 0) {
      Neighbour left = neighbours[0];
      Neighbour right = neighbours[1];
      Kernels.BEST.sum(
          left.gains(), left.gainsAt(item), right.gains(), right.gainsAt(item), boltzmann.gains);
      boltzmann.gains[own] = left.ownGain(item, own) + right.ownGain(item, own);
    }
    chain.costs(item, own, boltzmann.costs);
    return boltzmann.draw(own, 1, random);
  }

  @Override
  public void move(int item, int from, int to) {
    chain.move(item, from, to);
  }
}
