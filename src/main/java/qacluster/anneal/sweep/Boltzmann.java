package qacluster.anneal.sweep;

import qacluster.anneal.Pass;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Weights;

/** Draws a cluster with weight exp(J × gain − β × cost), for any β and J. */
final class Boltzmann {
  // Past these the draw is decided anyway, and their products with costs stay finite in floats.
  private static final double MAX_BETA = 1e20;
  private static final double MIN_BETA = 1e-20;
  private static final double MAX_COUPLING = 1e30;

  /** A draw has 24 bits, and so cannot see a probability below exp of minus this. */
  private static final double UNSEEN = 24 * Math.log(2);

  /** If all others cost this much more than a cluster, it is drawn whatever the gains. */
  final float decisiveGap;

  final float[] costs;
  final float[] gains;
  private final Weights weights;
  private final boolean greedy;
  private final float beta;
  private final float coupling;

  /** {@code beta} is per unit of cost. */
  Boltzmann(int k, double beta, double coupling) {
    costs = new float[Kernels.stride(k)];
    gains = new float[costs.length];
    weights = new Weights(k);
    greedy = beta == Pass.GREEDY;
    this.beta = (float) Math.max(MIN_BETA, Math.min(beta, MAX_BETA));
    this.coupling = (float) Math.min(coupling, MAX_COUPLING);
    decisiveGap = greedy ? 0 : (float) ((UNSEEN + Math.log(k) + 2 * coupling) / this.beta);
  }

  /** Whether the costs leave no choice but {@code own}. */
  boolean isDecided(int own) {
    float ownCost = costs[own];
    costs[own] = Float.POSITIVE_INFINITY;
    // Far from 0, adding a small gap would round it away.
    boolean decided =
        !Kernels.BEST.anyBelow(costs, greedy ? ownCost : Math.nextUp(ownCost + decisiveGap));
    costs[own] = ownCost;
    return decided;
  }

  /** Draws at {@code fraction} of the inverse temperature. */
  int draw(int own, float fraction, long random) {
    if (greedy) {
      return Kernels.BEST.argmin(costs, own);
    }
    Kernels.BEST.boltzmann(costs, beta * fraction, gains, coupling, own, weights);
    return weights.draw(own, random);
  }
}
