package qacluster.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.model.WeightedChoice;

/** Points with known clusters, made in memory. */
final class Generated {
  private static final int CLUSTERS = 100;

  private Generated() {}

  /** Unit Gaussians in 16 dimensions, with centres from N(0, 1.5²) and sizes up to 10 to 1. */
  static Data million() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] centres = new double[CLUSTERS][16];
    Stream.of(centres)
        .forEach(centre -> Arrays.setAll(centre, axis -> 1.5 * random.nextGaussian()));
    return draw(
        1_000_000, centres, DoubleStream.generate(() -> 1).limit(CLUSTERS).toArray(), random);
  }

  /** Gaussians of spread 1 to 3 at random places in a square of side 100, so that many overlap. */
  static Data plane() {
    SplittableRandom random = new SplittableRandom(2);
    double[][] centres =
        Stream.generate(() -> random.doubles(2, 0, 100).toArray())
            .limit(CLUSTERS)
            .toArray(double[][]::new);
    return draw(100_000, centres, random.doubles(CLUSTERS, 1, 3).toArray(), random);
  }

  private static Data draw(
      int count, double[][] centres, double[] spreads, SplittableRandom random) {
    double[] sizes = random.doubles(CLUSTERS, 1, 10).toArray();
    int[] labels =
        IntStream.generate(() -> WeightedChoice.draw(sizes, random).orElseThrow())
            .limit(count)
            .toArray();
    return new Data(
        Arrays.stream(labels)
            .mapToObj(
                c ->
                    Vectors.dense(
                        Arrays.stream(centres[c])
                            .map(x -> x + spreads[c] * random.nextGaussian())
                            .toArray()))
            .toList(),
        labels);
  }
}
