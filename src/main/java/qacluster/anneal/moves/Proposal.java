package qacluster.anneal.moves;

import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import qacluster.anneal.LabelEdit;
import qacluster.model.Move;

/**
 * A change of whole clusters of the best replica, and the clusters that a relaxation must visit.
 */
public record Proposal(LabelEdit edit, BitSet clusters) {
  /** The source of one round's proposals. */
  public interface Source {
    /** A changed copy of the base in slot {@code target}; empty if there is nothing left to try. */
    Optional<Proposal> next(int target, SplittableRandom random);
  }

  public static Source by(Move move, RingComparison ring) {
    return switch (move) {
      case CLUSTER_GRAFT -> (target, random) -> Grafts.propose(ring, target, random);
      case SPLIT_MERGE -> (target, random) -> SplitMerge.propose(ring, target, random);
      case PERMUTATION -> (target, random) -> Permutation.propose(ring, target, random);
      case TOPIC_GRAFT -> new TopicGrafts(ring);
      case BLOCKS -> (target, random) -> Optional.empty();
    };
  }
}
