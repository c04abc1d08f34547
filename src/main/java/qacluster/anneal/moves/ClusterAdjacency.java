package qacluster.anneal.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;

/**
 * Which clusters of one replica border on each other, judged without the data: two do if other
 * replicas often put their items together.
 */
final class ClusterAdjacency {
  /** The least mingling of clusters that count as neighbours. */
  private static final double BORDERING = 0.01;

  /** Lets clusters merge that no replica has ever put together. */
  private static final double MIN_MINGLING = 1e-4;

  private final List<ReplicaTable> others;
  private final double[] sizes;

  ClusterAdjacency(List<ReplicaTable> others) {
    this.others = others;
    sizes = others.get(0).baseSizes();
  }

  double[] sizes() {
    return sizes.clone();
  }

  /**
   * For each c, the chance that random items of it and of {@code cluster} meet in another replica.
   */
  double[] mingling(int cluster) {
    double[] mingling = new double[sizes.length];
    for (ReplicaTable other : others) {
      ContingencyTable table = other.byBase();
      ContingencyTable partners = other.byReplica();
      for (int entry = table.start(cluster); entry < table.end(cluster); entry++) {
        int column = table.column(entry);
        double weight =
            table.count(entry) / (sizes[cluster] * other.sizes()[column] * others.size());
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
