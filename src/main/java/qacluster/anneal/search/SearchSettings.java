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
 * @param warm slot {@link qacluster.anneal.Replicas#START} holds labels to begin from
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
    boolean warm) {

  boolean isSampled() {
    return sampleStep > 1;
  }

  /** The moves that propose changes of whole clusters. */
  List<Move> clusterMoves() {
    return moves.stream().filter(move -> move.judging().isPresent()).toList();
  }

  /** How the replicas relate to each other while they cool. */
  public enum Method {
    QA,
    SA,
    TEMPERING
  }
}
