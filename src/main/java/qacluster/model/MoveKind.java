package qacluster.model;

/** The moves beyond the draw of a single item that a model can offer to the search. */
public enum MoveKind {
  /** Takes a cluster from another replica, then relaxes the clusters around it. */
  CLUSTER_GRAFT,
  /** Splits and merges topics as other replicas do, and is judged without relaxing. */
  TOPIC_GRAFT,
  SPLIT_MERGE,
  /** Cuts a few clusters anew along a {@link Binning}. */
  PERMUTATION,
  /** Sweeps over the model's {@link Blocks}. */
  BLOCKS
}
