package qacluster.anneal.search;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Similarity;
import qacluster.model.AnnealingProfile;
import qacluster.model.Move;

/**
 * What the user asked of the search.
 *
 * @param paper the published schedule; null for the calibrated one
 * @param moves auto, none, or their names with commas between
 * @param timeLimit seconds, or 0 for none
 * @param start what becomes of the labels in slot {@link qacluster.anneal.Replicas#START}
 * @param earlier null unless the start is warm and is that of a model, whose clusters are to be
 *     kept
 * @param openK labels may stay unused, and the result has its clusters in the first ones
 */
public record SearchSettings(
    long seed,
    Method method,
    @Nullable PaperSchedule paper,
    Similarity similarity,
    String moves,
    double timeLimit,
    Start start,
    @Nullable EarlierClusters earlier,
    boolean openK) {
  boolean warm() {
    return start == Start.WARM;
  }

  /**
   * The moves that it asks for, of those that a model offers. One cluster leaves nothing to move.
   */
  public List<Move> moves(AnnealingProfile profile, int replicas, int k) {
    List<Move> offered = profile.moves();
    if (moves.equals("auto")) {
      boolean everythingThatHelps = k > 1 && method == Method.QA && paper == null;
      return offered.stream()
          .filter(move -> everythingThatHelps && pays(move, profile, replicas))
          .toList();
    }
    List<String> words =
        moves.equals("none")
            ? List.of()
            : Stream.of(moves.split(",", -1)).map(String::strip).toList();
    for (String word : words) {
      if (offered.stream().noneMatch(move -> move.word.equals(word))) {
        throw new UserError(
            Messages.format(
                "`moves` names '%s', which this model lacks. Give auto, none or any of: %s.",
                word, Move.words(offered)));
      }
    }
    return offered.stream().filter(move -> words.contains(move.word) && k > 1).toList();
  }

  /** Whether it is on by default. docs/results.md has the measurements. */
  private boolean pays(Move move, AnnealingProfile profile, int replicas) {
    return switch (move) {
      case CLUSTER_GRAFT, TOPIC_GRAFT -> replicas > 1;
      case SPLIT_MERGE, PERMUTATION -> openK;
      // With learned priors, blocks lower the energy by emptying topics.
      case BLOCKS -> !profile.learnsPriors();
    };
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
