package qacluster.model;

/**
 * What the annealer may assume of a model.
 *
 * @param hotShare share of items that move in a sweep where annealing should begin
 * @param coldShare the same where it should end
 * @param coupling the J at the end of annealing
 * @param probabilistic the energy is −log p, so that β/m = 1 has a meaning
 * @param mixture each row has one label, so that a few greedy passes settle a changed cluster
 * @param blockKinds how many kinds of {@link Blocks} it has
 * @param learnsPriors {@link Objective#learnPriors} has something to learn
 * @param averaged its estimates are better from posterior samples than from the best assignment
 */
public record AnnealingProfile(
    double hotShare,
    double coldShare,
    double coupling,
    boolean probabilistic,
    boolean mixture,
    int blockKinds,
    boolean learnsPriors,
    boolean averaged) {

  /** A model with one label per row. */
  public static AnnealingProfile ofMixture(boolean probabilistic) {
    return new AnnealingProfile(0.65, 0.1, 0.4, probabilistic, true, 0, false, false);
  }

  public AnnealingProfile withWindow(double hot, double cold) {
    return new AnnealingProfile(
        hot, cold, coupling, probabilistic, mixture, blockKinds, learnsPriors, averaged);
  }
}
