package qacluster.anneal.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Replicas;

/**
 * What a move starts from: how the replica to be improved differs from each of the ring. That also
 * tells, without the data, which of its clusters border on each other: other replicas often put
 * their items together.
 */
public final class RingComparison {
  /** The least mingling of clusters that count as neighbours. */
  private static final double BORDERING = 0.01;

  /** Lets clusters merge that no replica has ever put together. */
  private static final double MIN_MINGLING = 1e-4;

  final int base;
  final List<ReplicaTable> replicas;
  final int failedRounds;
  final Replicas slots;
  final boolean openK;
  private final double[] sizes;

  /**
   * The base against one replica.
   *
   * @param byBase has the base's clusters in its rows, and {@code byReplica} the replica's
   * @param sizes of the replica's clusters
   */
  record ReplicaTable(
      int slot, ContingencyTable byBase, ContingencyTable byReplica, double[] sizes) {
    ReplicaTable(int slot, ContingencyTable table) {
      this(slot, table, table.transposed(), table.columnSums());
    }
  }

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
    this.failedRounds = failedRounds;
    replicas =
        IntStream.range(0, tables.size())
            .mapToObj(j -> new ReplicaTable(j, tables.get(j)))
            .toList();
    sizes = tables.get(0).rowSums();
  }

  /** A copy of the sizes of the base's clusters. */
  double[] sizes() {
    return sizes.clone();
  }

  /**
   * For each c, the chance that random items of it and of {@code cluster} meet in another replica.
   */
  private double[] mingling(int cluster) {
    double[] mingling = new double[sizes.length];
    for (ReplicaTable other : replicas) {
      ContingencyTable table = other.byBase();
      ContingencyTable partners = other.byReplica();
      for (int entry = table.start(cluster); entry < table.end(cluster); entry++) {
        int column = table.column(entry);
        double weight =
            table.count(entry) / (sizes[cluster] * other.sizes()[column] * replicas.size());
        for (int at = partners.start(column); at < partners.end(column); at++) {
          mingling[partners.column(at)] += weight * partners.count(at);
        }
      }
    }
    mingling[cluster] = 0;
    return mingling;
  }

  /** How fit each other cluster with items is to be joined with this one. */
  double[] partners(int cluster) {
    double[] partners = mingling(cluster);
    Arrays.setAll(partners, c -> c == cluster || sizes[c] == 0 ? 0 : partners[c] + MIN_MINGLING);
    return partners;
  }

  /** The given clusters and those that border on them. */
  BitSet around(BitSet clusters) {
    BitSet around = (BitSet) clusters.clone();
    for (int c : clusters.stream().toArray()) {
      double[] mingling = mingling(c);
      IntStream.range(0, sizes.length)
          .filter(other -> mingling[other] >= BORDERING)
          .forEach(around::set);
    }
    return around;
  }
}
