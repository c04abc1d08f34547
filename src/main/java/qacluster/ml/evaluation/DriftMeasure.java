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

  private final List<Boolean> currentInUse;

  DriftMeasure(List<Boolean> earlierInUse, List<Boolean> currentInUse) {
    this.earlierInUse = earlierInUse;
    this.currentInUse = currentInUse;
  }

  static List<Boolean> inUse(double[] weights) {
    return Arrays.stream(weights).mapToObj(weight -> weight > 0).toList();
  }

  /** For two clusters in use: 0 for one subject, and about 1 or more for different ones. */
  abstract double between(int earlier, int current);

  /** The earlier clusters that a current one may be like. */
  IntStream possiblePredecessors(int cluster) {
    return IntStream.range(0, earlierInUse.size());
  }

  /** One entry for each number that either fit has. */
  final List<QaClusterDrift> ofEachCluster() {
    return IntStream.range(0, Math.max(earlierInUse.size(), currentInUse.size()))
        .mapToObj(this::of)
        .toList();
  }

  private QaClusterDrift of(int cluster) {
    boolean known = cluster < earlierInUse.size();
    boolean hadRows = known && earlierInUse.get(cluster);
    if (cluster >= currentInUse.size() || !currentInUse.get(cluster)) {
      return known && !hadRows
          ? new QaClusterDrift(cluster, Status.CONTINUING, 0, cluster)
          : new QaClusterDrift(cluster, hadRows ? Status.EMPTIED : Status.NEW, 1, -1);
    }
    double drift = hadRows ? drift(cluster, cluster) : 1;
    return drift < REPLACED_FROM
        ? new QaClusterDrift(cluster, Status.CONTINUING, drift, cluster)
        : new QaClusterDrift(
            cluster, hadRows ? Status.REPLACED : Status.NEW, drift, predecessor(cluster));
  }

  /** Finding k renumbers a cluster when a lower one vanishes, and a larger k splits some. */
  private int predecessor(int cluster) {
    return possiblePredecessors(cluster)
        .filter(earlier -> earlierInUse.get(earlier) && drift(earlier, cluster) < REPLACED_FROM)
        .boxed()
        .min(Comparator.comparingDouble(earlier -> drift(earlier, cluster)))
        .orElse(-1);
  }

  /** Rounded as it is printed, so that the number and the status agree. */
  private double drift(int earlier, int current) {
    return Math.rint(1000 * Math.max(0, Math.min(1, between(earlier, current)))) / 1000;
  }
}
