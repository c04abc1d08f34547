package qacluster.anneal.search;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Similarity;
import qacluster.model.AnnealingProfile;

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
    Set<Move> moves,
    int exchangeEvery,
    double timeLimit,
    boolean warm) {

  boolean movesClusters() {
    return moves.contains(Move.GRAFT) || moves.contains(Move.SPLIT_MERGE);
  }

  /** How the replicas relate to each other while they cool. */
  public enum Method {
    QA,
    SA,
    TEMPERING
  }

  /** Moves beyond the draw of a single item. */
  public enum Move {
    GRAFT,
    SPLIT_MERGE,
    BLOCKS;

    /** The defaults; docs/results.md has the measurements. Grafts need a donor. */
    public static Set<Move> thatPay(AnnealingProfile traits, int replicas) {
      Set<Move> moves = replicas > 1 ? EnumSet.of(GRAFT, BLOCKS) : EnumSet.of(BLOCKS);
      // With learned priors, blocks lower the energy by emptying topics.
      moves.removeIf(move -> !move.suits(traits) || (move == BLOCKS && traits.learnsPriors()));
      return moves;
    }

    public boolean suits(AnnealingProfile traits) {
      return switch (this) {
        case GRAFT -> true;
        case SPLIT_MERGE -> traits.mixture();
        case BLOCKS -> traits.blockKinds() > 0;
      };
    }
  }
}
