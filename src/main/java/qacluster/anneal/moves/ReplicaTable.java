package qacluster.anneal.moves;

import qacluster.anneal.ContingencyTable;

/**
 * The base against one replica, with what the moves read of it again and again.
 *
 * @param byBase has the base's clusters in its rows, and {@code byReplica} the replica's
 * @param sizes of the replica's clusters
 */
record ReplicaTable(
    int slot,
    ContingencyTable byBase,
    ContingencyTable byReplica,
    double[] baseSizes,
    double[] sizes) {
  static ReplicaTable of(int slot, ContingencyTable table) {
    return new ReplicaTable(slot, table, table.transposed(), table.rowSums(), table.columnSums());
  }
}
