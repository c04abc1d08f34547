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
  }

  /** Draws at {@code share} of the inverse temperature. */
  int draw(int own, float share, long random) {
    if (greedy) {
      return cheapest(own);
    }
    Kernels.BEST.boltzmann(costs, beta * share, gains, coupling, weights);
    return weights.draw(own, 0, random);
  }

  private int cheapest(int own) {
    float least = Kernels.BEST.min(costs);
    if (costs[own] > least) {
      for (int c = 0; c < costs.length; c++) {
        if (costs[c] == least) {
          return c;
        }
      }
    }
    return own;
  }
}
