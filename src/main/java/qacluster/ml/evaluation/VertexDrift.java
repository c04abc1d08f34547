package qacluster.ml.evaluation;

import java.util.Map;
import scala.Tuple2;

/**
 * The share of a cluster's vertices, then and now, that it had in only one fit: Dice's distance.
 */
final class VertexDrift extends DriftMeasure {
  private final double[] earlierSizes;
  private final double[] currentSizes;
  private final Map<Tuple2<Integer, Integer>, Long> shared;

  /**
   * @param shared the vertices of each pair of an earlier and a current cluster
   */
  VertexDrift(
      double[] earlierSizes, double[] currentSizes, Map<Tuple2<Integer, Integer>, Long> shared) {
    super(inUse(earlierSizes), inUse(currentSizes));
    this.earlierSizes = earlierSizes;
    this.currentSizes = currentSizes;
    this.shared = shared;
  }

  @Override
  double observed(int earlier, int current) {
    return between(earlier, current);
  }

  @Override
  double between(int earlier, int current) {
    long both = shared.getOrDefault(new Tuple2<>(earlier, current), 0L);
    return 1 - 2.0 * (double) both / (earlierSizes[earlier] + currentSizes[current]);
  }
}
