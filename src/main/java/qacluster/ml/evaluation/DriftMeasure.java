package qacluster.ml.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaClusterDrift.Status;

/** Compares the clusters of an earlier fit with those of the current one. */
abstract class DriftMeasure {
  /** From here on a cluster is more like another subject than like its own. */
  private static final double REPLACED_FROM = 0.5;

  /** For each cluster, whether it has any rows. */
  final List<Boolean> earlierInUse;

  final List<Boolean> currentInUse;

  DriftMeasure(List<Boolean> earlierInUse, List<Boolean> currentInUse) {
    this.earlierInUse = earlierInUse;
    this.currentInUse = currentInUse;
  }

  static List<Boolean> inUse(double[] weights) {
    return Arrays.stream(weights).mapToObj(weight -> weight > 0).toList();
  }

  /** For two clusters in use: 0 for one subject, and about 1 or more for different ones. */
  abstract double between(int earlier, int current);

  /** A distance with chance left in, which ranks the pairs that {@link #between} finds alike. */
  abstract double observed(int earlier, int current);

  /** The earlier clusters that a current one may be like. */
  IntStream possiblePredecessors(int cluster) {
    return IntStream.range(0, earlierInUse.size());
  }

  /** The earlier clusters whose subject a current one has. */
  final IntStream predecessors(int cluster) {
    return possiblePredecessors(cluster)
        .filter(earlier -> earlierInUse.get(earlier) && drift(earlier, cluster) < REPLACED_FROM);
  }

  /** One entry for each number that either fit has, as the current one is numbered. */
  final List<QaClusterDrift> ofEachCluster() {
    return ofEachNumber(
        IntStream.range(0, Math.max(earlierInUse.size(), currentInUse.size()))
            .map(number -> number < currentInUse.size() ? number : -1)
            .toArray());
  }

  /** The same where number i goes to the current cluster {@code sources[i]}, or to none for −1. */
  final List<QaClusterDrift> ofEachNumber(int[] sources) {
    return IntStream.range(0, sources.length)
        .mapToObj(number -> of(number, sources[number]))
        .toList();
  }

  private QaClusterDrift of(int number, int cluster) {
    boolean known = number < earlierInUse.size();
    boolean hadRows = known && earlierInUse.get(number);
    if (cluster < 0 || !currentInUse.get(cluster)) {
      return known && !hadRows
          ? new QaClusterDrift(number, Status.CONTINUING, 0, number)
          : new QaClusterDrift(number, hadRows ? Status.EMPTIED : Status.NEW, 1, -1);
    }
    double drift = hadRows ? drift(number, cluster) : 1;
    if (drift < REPLACED_FROM) {
      return new QaClusterDrift(number, Status.CONTINUING, drift, number);
    }
    // It may be a piece that has split off.
    int formerly =
        predecessors(cluster)
            .boxed()
            .min(Comparator.comparingDouble(earlier -> observed(earlier, cluster)))
            .orElse(-1);
    return new QaClusterDrift(number, hadRows ? Status.REPLACED : Status.NEW, drift, formerly);
  }

  /** Rounded as it is printed, so that the number and the status agree. */
  private double drift(int earlier, int current) {
    return Math.rint(1000 * Math.max(0, Math.min(1, between(earlier, current)))) / 1000;
  }
}
