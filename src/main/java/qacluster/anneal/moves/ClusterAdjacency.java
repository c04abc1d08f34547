package qacluster.anneal.moves;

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

  private final int k;
  private final double[] sizes;

  /** The chance that a random item of c shares another replica's cluster with one of c′. */
  private final double[][] mingling;

  /** Each table has this replica in its rows and another in its columns. */
  ClusterAdjacency(List<ContingencyTable> tables) {
    k = tables.get(0).k();
    sizes = tables.get(0).rowSums();
    mingling = new double[k][k];
    for (ContingencyTable table : tables) {
      double[] otherSizes = table.columnSums();
      for (int other = 0; other < k; other++) {
        int column = other;
        int[] present = IntStream.range(0, k).filter(c -> table.get(c, column) > 0).toArray();
        for (int c : present) {
          double share = table.get(c, other) / (sizes[c] * otherSizes[other] * tables.size());
          for (int partner : present) {
            mingling[c][partner] += partner == c ? 0 : share * table.get(partner, other);
          }
        }
      }
    }
  }

  double[] sizes() {
    return sizes.clone();
  }

  double[] mingling(int cluster) {
    return mingling[cluster].clone();
  }

  /** The given clusters and those that border on them. */
  BitSet around(BitSet clusters) {
    BitSet around = (BitSet) clusters.clone();

    for (int c : clusters.stream().toArray()) {
      IntStream.range(0, k).filter(other -> mingling[c][other] >= BORDERING).forEach(around::set);
    }
    return around;
  }
}
