package qacluster.anneal.moves;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;

/** All that a move knows: how the replica to be improved differs from each of the ring. */
public final class RingComparison {
  final int base;
  final List<ContingencyTable> tables;
  final int failedRounds;
  private @Nullable ClusterAdjacency adjacency;

  /**
   * @param tables table j has the base in its rows and replica j in its columns
   * @param failedRounds rounds in a row whose proposals all lost against this base
   */
  public RingComparison(int base, List<ContingencyTable> tables, int failedRounds) {
    this.base = base;
    this.tables = tables;
    this.failedRounds = failedRounds;
  }

  ClusterAdjacency adjacency() {
    if (adjacency == null) {
      adjacency = new ClusterAdjacency(tables);
    }
    return adjacency;
  }
}
