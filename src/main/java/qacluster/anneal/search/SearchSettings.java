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
 * @param paper the published schedule; null for the calibrated one
 * @param exchangeEvery sweeps between exchanges
 * @param timeLimit seconds, or 0 for none
 * @param warm slot {@link qacluster.anneal.Replicas#START} holds labels to begin from
 */
public record SearchSettings(
    int replicas,
    int sweeps,
    long seed,
    Method method,
    @Nullable PaperSchedule paper,
    Similarity similarity,
    List<Move> moves,
    int exchangeEvery,
    double timeLimit,
    boolean warm) {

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
