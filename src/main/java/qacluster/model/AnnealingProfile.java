package qacluster.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the annealer may assume of a model.
 *
 * @param hotMoveRate the fraction of items that move in a sweep where annealing should begin
 * @param coldMoveRate the same where it should end
 * @param coupling the J at the end of annealing
 * @param probabilistic the energy is −log p, so that β/m = 1 has a meaning
 * @param seeded its first labels follow the data, and are worth keeping
 * @param moves those that suit the model
 * @param blockKinds how many kinds of {@link Blocks} it has
 * @param learnsPriors {@link Objective#learnPriors} has something to learn
 * @param averaged its estimates are better from posterior samples than from the best assignment
 * @param local an item feels only its neighbours, so a cluster stays where it was opened
 */
public record AnnealingProfile(
    double hotMoveRate,
    double coldMoveRate,
    double coupling,
    boolean probabilistic,
    boolean seeded,
    List<MoveKind> moves,
    int blockKinds,
    boolean learnsPriors,
    boolean averaged,
    boolean local) {
  /** The window of a mixture. It is in move rates, so that no unit of the data enters. */
  private static final double HOT = 0.65;

  private static final double COLD = 0.1;

  /** Gentle, so that all replicas can sweep at once against the labels of the last exchange. */
  private static final double COUPLING = 0.4;

  /** A model with one label per row, where a few greedy passes settle a changed cluster. */
  public static AnnealingProfile ofMixture(boolean probabilistic, boolean seeded) {
    return new AnnealingProfile(
        HOT,
        COLD,
        COUPLING,
        probabilistic,
        seeded,
        List.of(MoveKind.CLUSTER_GRAFT, MoveKind.SPLIT_MERGE),
        0,
        false,
        false,
        false);
  }

  /** From the cold move rate at a heat of 0 to the hot one at 1. */
  public double moveRateAt(double heat) {
    return coldMoveRate + heat * (hotMoveRate - coldMoveRate);
  }

  public AnnealingProfile offering(MoveKind move) {
    return new AnnealingProfile(
        hotMoveRate,
        coldMoveRate,
        coupling,
        probabilistic,
        seeded,
        Stream.concat(moves.stream(), Stream.of(move)).toList(),
        blockKinds,
        learnsPriors,
        averaged,
        local);
  }

  /**
   * Such a search only settles the borders of its start, and changes whole clusters in rounds of
   * its own.
   */
  public AnnealingProfile onShortlists() {
    return new AnnealingProfile(
        0.45,
        0.02,
        coupling,
        probabilistic,
        seeded,
        List.of(),
        blockKinds,
        learnsPriors,
        averaged,
        local);
  }

  public AnnealingProfile withWindow(double hot, double cold) {
    return new AnnealingProfile(
        hot,
        cold,
        coupling,
        probabilistic,
        seeded,
        moves,
        blockKinds,
        learnsPriors,
        averaged,
        local);
  }

  public AnnealingProfile onGraph() {
    return new AnnealingProfile(
        hotMoveRate,
        coldMoveRate,
        coupling,
        probabilistic,
        seeded,
        moves,
        blockKinds,
        learnsPriors,
        averaged,
        true);
  }
}
