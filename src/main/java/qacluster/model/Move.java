package qacluster.model;

import java.util.List;
import java.util.stream.Collectors;

/** The moves beyond the draw of a single item that a model can offer to the search. */
public enum Move {
  /** Takes a cluster from another replica, then relaxes the clusters around it. */
  CLUSTER_GRAFT("graft"),
  /** Splits and merges topics as other replicas do, and is judged without relaxing. */
  TOPIC_GRAFT("graft"),
  SPLIT_MERGE("split-merge"),
  /** Cuts a few clusters anew along a {@link Binning}. */
  PERMUTATION("permutation"),
  /** Sweeps in which groups of items that share a label draw a new one together. */
  BLOCKS("blocks");

  /** Its name in the parameter {@code moves}. */
  public final String word;

  Move(String word) {
    this.word = word;
  }

  public static String words(List<Move> moves) {
    return moves.stream().map(move -> move.word).collect(Collectors.joining(","));
  }

  /** Whether its proposals need sweeps before they are judged. */
  public boolean relaxes() {
    return this != TOPIC_GRAFT && this != BLOCKS;
  }
}
