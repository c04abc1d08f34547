package qacluster.model;

/**
 * What the annealer may assume of a model.
 *
 * @param hotShare share of items that move in a sweep where annealing should begin
 * @param coldShare the same where it should end
 * @param coupling the J at the end of annealing
 * @param probabilistic the energy is −log p, so that β/m = 1 has a meaning
 * @param additive the energy is a sum over clusters, so that gains on different clusters add up
 * @param blockKinds how many kinds of {@link Blocks} it has
 * @param learnsPriors {@link Objective#learnPriors} has something to learn
 * @param averaged its estimates are better from posterior samples than from the best assignment
 */
public record Traits(
    double hotShare,
    double coldShare,
    double coupling,
    boolean probabilistic,
    boolean additive,
    int blockKinds,
    boolean learnsPriors,
    boolean averaged) {

  /** A model with one label per row whose energy is a sum over clusters. */
  public static Traits ofMixture(boolean probabilistic) {
    return new Traits(0.65, 0.1, 0.4, probabilistic, true, 0, false, false);
  }

  public Traits withWindow(double hot, double cold) {
    return new Traits(
        hot, cold, coupling, probabilistic, additive, blockKinds, learnsPriors, averaged);
  }
}
