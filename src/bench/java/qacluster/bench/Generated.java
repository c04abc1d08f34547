package qacluster.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.spark.ml.linalg.Vector;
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

  /** 2,000 documents of 100 tokens from LDA itself, with 2,000 words, α = 0.1 and η = 0.05. */
  static Data topics(int k) {
    RandomGenerator random = new Well19937c(1);
    List<EnumeratedIntegerDistribution> topics =
        Stream.generate(() -> dirichlet(2000, 0.05, random)).limit(k).toList();
    return new Data(
        Stream.generate(
                () -> {
                  double[] counts = new double[2000];
                  Arrays.stream(dirichlet(k, 0.1, random).sample(100))
                      .forEach(topic -> counts[topics.get(topic).sample()]++);
                  return (Vector) Vectors.dense(counts).toSparse();
                })
            .limit(2000)
            .toList(),
        new int[0]);
  }

  private static EnumeratedIntegerDistribution dirichlet(
      int size, double prior, RandomGenerator random) {
    return new EnumeratedIntegerDistribution(
        random,
        IntStream.range(0, size).toArray(),
        new GammaDistribution(random, prior, 1).sample(size));
  }
}
