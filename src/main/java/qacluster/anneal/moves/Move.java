package qacluster.anneal.moves;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import qacluster.anneal.LabelEdit;
import qacluster.model.AnnealingProfile;

/**
 * A move beyond the draw of a single item. It may take some of the annealing sweeps, or propose
 * changes of whole clusters to the best replica.
 */
public interface Move {
  /** The moves that a model offers, in its order. */
  static List<Move> offeredBy(AnnealingProfile profile) {
    return profile.moves().stream()
        .<Move>map(
            kind ->
                switch (kind) {
                  case CLUSTER_GRAFT -> new Grafts();
                  case TOPIC_GRAFT -> new TopicGrafts();
                  case SPLIT_MERGE -> new SplitMerge();
                  case PERMUTATION -> new Permutation();
                  case BLOCKS -> new BlockSweeps(profile);
                })
        .toList();
  }

  static String names(List<Move> moves) {
    return moves.stream().map(Move::name).collect(Collectors.joining(","));
  }

  /** Its name in the parameter {@code moves}. */
  String name();

  /**
   * Whether it is on by default; docs/results.md has the measurements. With {@code openK} the
   * search finds k.
   */
  boolean pays(int replicas, boolean openK);

  /** How many kinds of block passes it adds to each cycle of sweeps. */
  default int blockKinds() {
    return 0;
  }

  /** How its proposals are judged; empty if it makes none. */
  default Optional<Judging> judging() {
    return Optional.empty();
  }

  /** Begins a round of proposals. */
  default Proposer proposer(RingComparison ring) {
    return (target, random) -> Optional.empty();
  }

  /** When a proposal's energy is compared with that of the replica it changes. */
  enum Judging {
    AFTER_RELAXING,
    /** Such proposals cost no sweeps, and come best first. */
    AT_ONCE
  }

  /** The source of one round's proposals. */
  interface Proposer {
    /** A changed copy of the base in slot {@code target}; empty if there is nothing left to try. */
    Optional<Proposal> next(int target, SplittableRandom random);
  }

  /** A change, and the clusters whose items a relaxation must visit. */
  record Proposal(LabelEdit edit, BitSet clusters) {}
}
