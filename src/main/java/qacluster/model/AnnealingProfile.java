package qacluster.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the annealer may assume of a model. Its window is in move rates, so that no unit of the data
 * enters.
 *
 * @param hotMoveRate the fraction of items that move in a sweep where annealing should begin
 * @param coldMoveRate the same where it should end
 * @param coupling the J at the end of annealing
 * @param moves those that suit the model
 * @param probabilistic the energy is −log p, so that β/m = 1 has a meaning
 * @param seeded its first labels follow the data, and are worth keeping
 * @param learnsPriors {@link TopicObjective#learnPriors} has something to learn
 * @param averaged its estimates are better from posterior samples than from the best assignment
 * @param local an item feels only its neighbours, so a cluster stays where it was opened
 */
public record AnnealingProfile(
    double hotMoveRate,
    double coldMoveRate,
    double coupling,
    List<Move> moves,
    boolean probabilistic,
    boolean seeded,
    boolean learnsPriors,
    boolean averaged,
    boolean local) {
  /**
   * J is gentle, so that all replicas can sweep at once against the labels of the last exchange.
   */
  private static final double COUPLING = 0.4;

  private static final List<Move> USUAL_MOVES = List.of(Move.CLUSTER_GRAFT, Move.SPLIT_MERGE);

  /**
   * Such a search only settles the borders of its start, and changes whole clusters in rounds of
   * its own.
   */
  public static final AnnealingProfile ON_SHORTLISTS =
      new AnnealingProfile(0.45, 0.02, COUPLING, List.of(), false, true, false, false, false);

  /** The heat is mild, since a graph that has melted does not find its shape again. */
  public static final AnnealingProfile ON_GRAPH =
      new AnnealingProfile(0.2, 0.01, COUPLING, USUAL_MOVES, false, true, false, false, true);

  /** A model with one label per row, where a few greedy passes settle a changed cluster. */
  public static AnnealingProfile ofMixture(boolean probabilistic, boolean seeded, Move... more) {
    List<Move> moves = Stream.concat(USUAL_MOVES.stream(), Stream.of(more)).toList();
    return new AnnealingProfile(
        0.65, 0.1, COUPLING, moves, probabilistic, seeded, false, false, false);
  }

  public static AnnealingProfile ofTopics(boolean learnsPriors) {
    List<Move> moves = List.of(Move.TOPIC_GRAFT, Move.BLOCKS);
    return new AnnealingProfile(0.75, 0.12, 1.25, moves, true, false, learnsPriors, true, false);
  }

  /** From the cold move rate at a heat of 0 to the hot one at 1. */
  public double moveRateAt(double heat) {
    return coldMoveRate + heat * (hotMoveRate - coldMoveRate);
  }
}
