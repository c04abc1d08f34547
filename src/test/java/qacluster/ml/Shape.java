package qacluster.ml;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Thin and nested clusters. Point i belongs to cluster i mod k. */
public enum Shape {
  INTERLOCKED_RINGS(2),
  RING_AROUND_BLOB(2),
  CROSS(4),
  FRAME_AND_DIAGONALS(6);

  public static final int POINTS = 1200;

  /** The ends of each line: x, y, x, y. */
  private static final double[][] FRAME = {
    {0, 0, 1, 0}, {1, 0, 1, 1}, {1, 1, 0, 1}, {0, 1, 0, 0}, {0, 0, 1, 1}, {0, 1, 1, 0}
  };

  private static final double[][] ARMS = {
    {0.05, 0, 1, 0}, {0, 0.05, 0, 1}, {-0.05, 0, -1, 0}, {0, -0.05, 0, -1}
  };

  public final int k;

  Shape(int k) {
    this.k = k;
  }

  public List<double[]> points(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, POINTS).mapToObj(i -> point(i % k, random)).toList();
  }

  private double[] point(int cluster, SplittableRandom random) {
    double along = random.nextDouble();
    double cos = Math.cos(2 * Math.PI * along);
    double sin = Math.sin(2 * Math.PI * along);
    return switch (this) {
      case INTERLOCKED_RINGS ->
          blurred(0.04, random, cluster + cos, (1 - cluster) * sin, cluster * sin);
      case RING_AROUND_BLOB -> blurred(0.15, random, cluster * cos, cluster * sin);
      // The arms thin out away from the crossing.
      case CROSS -> onLine(ARMS[cluster], along * along, random);
      case FRAME_AND_DIAGONALS -> onLine(FRAME[cluster], along, random);
    };
  }

  private static double[] onLine(double[] ends, double along, SplittableRandom random) {
    return blurred(
        0.006,
        random,
        ends[0] + along * (ends[2] - ends[0]),
        ends[1] + along * (ends[3] - ends[1]));
  }

  private static double[] blurred(double noise, SplittableRandom random, double... point) {
    return Arrays.stream(point).map(x -> x + noise * random.nextGaussian()).toArray();
  }
}
