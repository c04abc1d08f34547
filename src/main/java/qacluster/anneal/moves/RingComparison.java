package qacluster.anneal.moves;

import java.util.List;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Replicas;

/** What a move starts from: how the replica to be improved differs from each of the ring. */
public final class RingComparison {
  final int base;
  final List<ReplicaTable> replicas;
  final int failedRounds;
  final Replicas slots;
  final boolean openK;

  /**
   * @param tables table j has the base in its rows and replica j in its columns
   * @param failedRounds rounds in a row whose proposals all lost against this base
   * @param openK the search finds the number of clusters
   */
  public RingComparison(
      Replicas slots, int base, List<ContingencyTable> tables, int failedRounds, boolean openK) {
    this.slots = slots;
    this.openK = openK;
    this.base = base;
    replicas =
        IntStream.range(0, tables.size()).mapToObj(j -> ReplicaTable.of(j, tables.get(j))).toList();
    this.failedRounds = failedRounds;
  }

  ClusterAdjacency adjacency() {
    return new ClusterAdjacency(replicas);
  }
}
