package qacluster.anneal.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Similarity;
import qacluster.anneal.moves.Move;

/**
 * What the user asked of the search.
 *
 * @param sweeps each replica's whole budget
 * @param finalists the best replicas, which alone go on after refinement
 * @param sampleStep the search begins on one row in so many
 * @param finishingSweeps of the budget, those on all the data after a sample
 * @param paper the published schedule; null for the calibrated one
 * @param exchangeEvery sweeps between exchanges
 * @param timeLimit seconds, or 0 for none
 * @param start what becomes of the labels in slot {@link qacluster.anneal.Replicas#START}
 * @param openK labels may stay unused, and the result has its clusters in the first ones
 */
public record SearchSettings(
    int replicas,
    int sweeps,
    int finalists,
    int sampleStep,
    int finishingSweeps,
    int maxRefinementRounds,
    long seed,
    Method method,
    @Nullable PaperSchedule paper,
    Similarity similarity,
    List<Move> moves,
    int exchangeEvery,
    double timeLimit,
    Start start,
    boolean openK) {
  boolean warm() {
    return start == Start.WARM;
  }

  boolean isSampled() {
    return sampleStep > 1;
  }

  /** The moves that propose changes of whole clusters. */
  List<Move> clusterMoves() {
    return moves.stream().filter(move -> move.judging().isPresent()).toList();
  }

  /** The use of an earlier assignment. */
  public enum Start {
    /** There is none. */
    NONE,
    /** The replicas begin from it, and the result takes its numbers. */
    WARM,
    /**
     * It only numbers the result. Its last label also holds the items that it does not know, and
     * has no say.
     */
    NUMBERING
  }

  /** How the replicas relate to each other while they cool. */
  public enum Method {
    QA,
    SA,
    TEMPERING
  }
}
