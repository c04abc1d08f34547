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
  private static final int WORDS = 2000;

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
    return documents(k, 2000, 100, false).data();
  }

  /** Documents, and the topics that they were drawn from. */
  record Planted(Data data, TopicQuality.Topics topics) {}

  /** As {@link #topics}, of any size. A {@code pure} document has one topic, which is its label. */
  static Planted documents(int k, int count, int length, boolean pure) {
    RandomGenerator random = new Well19937c(1);
    List<EnumeratedIntegerDistribution> topics =
        Stream.generate(() -> dirichlet(WORDS, 0.05, random)).limit(k).toList();
    int[] labels = IntStream.range(0, pure ? count : 0).map(document -> document % k).toArray();
    List<Vector> documents =
        IntStream.range(0, count)
            .mapToObj(
                document -> {
                  double[] counts = new double[WORDS];
                  (pure
                          ? IntStream.generate(() -> labels[document]).limit(length)
                          : Arrays.stream(dirichlet(k, 0.1, random).sample(length)))
                      .forEach(topic -> counts[topics.get(topic).sample()]++);
                  return (Vector) Vectors.dense(counts).toSparse();
                })
            .toList();
    double[][] words =
        topics.stream()
            .map(topic -> IntStream.range(0, WORDS).mapToDouble(topic::probability).toArray())
            .toArray(double[][]::new);
    return new Planted(new Data(documents, labels), new TopicQuality.Topics(words, new double[k]));
  }

  private static EnumeratedIntegerDistribution dirichlet(
      int size, double prior, RandomGenerator random) {
    return new EnumeratedIntegerDistribution(
        random,
        IntStream.range(0, size).toArray(),
        new GammaDistribution(random, prior, 1).sample(size));
  }
}
