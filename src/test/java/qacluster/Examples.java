package qacluster;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.model.dmm.MultinomialMixture;
import qacluster.model.gmm.CategoricalFactors;
import qacluster.model.gmm.Covariance;
import qacluster.model.gmm.GaussianMixture;
import qacluster.model.gmm.GaussianPrior;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;
import qacluster.model.kmeans.SparseKMeans;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;
import qacluster.model.spectral.Graph;
import qacluster.model.spectral.NormalizedCut;

/** Small seeded data sets, and every model on one of them. */
public final class Examples {
  private Examples() {}

  /** A model with its data. */
  public record Problem<D>(String name, Objective<D> objective, D data) {
    public int items() {
      return objective.items(data);
    }

    public double energy(Labels labels) {
      return objective.energy(objective.statistics(data, labels));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Every model, with about {@code items} items. */
  public static Stream<Problem<?>> everyModel(int items, int k) {
    SplittableRandom random = new SplittableRandom(items);
    Points points = gaussianPoints(items, 5, random);
    return Stream.of(
        gmm(points, k, Covariance.FULL),
        gmm(points, k, Covariance.DIAGONAL),
        gmm(points, k, Covariance.TIED),
        gmm(points, k, Covariance.SPHERICAL),
        kMeans(points, k, Distance.COSINE),
        sparseKMeans(points, k, Distance.COSINE),
        kMeans(points, k, Distance.EUCLIDEAN),
        new Problem<>("dmm", new MultinomialMixture(k, 4, 0.7, 0.3), corpus(items, 3, 4, random)),
        new Problem<>("lda", lda(k, 3), corpus(items / 2, 2, 3, random)),
        new Problem<>("spectral", new NormalizedCut(k), graph(items, random)),
        new Problem<>("asymmetric lda", asymmetricLda(k, 3), corpus(items / 2, 2, 3, random)),
        withCategories(points, 2, k, Covariance.FULL),
        withCategories(points, 0, k, Covariance.DIAGONAL));
  }

  /**
   * The first so many numbers of the points, and two categories of 2 and 3 levels with some gaps.
   */
  public static Problem<Points> withCategories(
      Points given, int numbers, int k, Covariance covariance) { // Equal points get equal levels.
    IntFunction<SplittableRandom> random = i -> new SplittableRandom(Arrays.hashCode(given.row(i)));
    Points points =
        Points.of(
            numbers + 2,
            IntStream.range(0, given.size())
                .mapToObj(
                    i ->
                        ArrayUtils.addAll(
                            Arrays.copyOf(given.row(i), numbers),
                            random.apply(i).nextInt(2),
                            random.apply(i).nextInt(-1, 2) + random.apply(i).split().nextInt(2)))
                .toList(),
            IntStream.range(0, given.size()).mapToDouble(given::weight).toArray());
    GaussianPrior prior =
        new GaussianPrior(
            covariance,
            0.7,
            0.2,
            1.5,
            new double[numbers],
            new CategoricalFactors(new int[] {2, 3}, 0.4));
    return new Problem<>(
        covariance + " gmm with " + numbers + " numbers and categories",
        new GaussianMixture(k, prior, moments(points)),
        points);
  }

  /** Every model of points, on these. */
  public static Stream<Problem<?>> everyModelOf(Points points, int k) {

    return Stream.concat(
        Stream.of(Covariance.values())
            .flatMap(
                shape ->
                    Stream.of(
                        gmm(points, k, shape),
                        withCategories(points, shape.hasCorrelations() ? 2 : 0, k, shape))),
        Stream.of(Distance.values())
            .flatMap(
                distance ->
                    Stream.of(kMeans(points, k, distance), sparseKMeans(points, k, distance))));
  }

  public static Problem<Points> gmm(Points points, int k, Covariance covariance) {
    return gmm(
        points,
        k,
        new GaussianPrior(
            covariance, 0.7, 0.2, 1.5, new double[points.dimensions()], CategoricalFactors.NONE));
  }

  public static Problem<Points> gmm(Points points, int k, GaussianPrior prior) {
    return new Problem<>(
        prior.covariance() + " gmm", new GaussianMixture(k, prior, moments(points)), points);
  }

  public static Problem<Points> kMeans(Points given, int k, Distance distance) {
    Points points = distance == Distance.COSINE ? given.directions() : given;
    return new Problem<>(distance + " kmeans", new KMeans(k, distance, moments(points)), points);
  }

  public static Problem<SparsePoints> sparseKMeans(Points given, int k, Distance distance) {
    int d = given.dimensions();
    SparsePoints points =
        new SparsePoints(
            IntStream.rangeClosed(0, given.size()).map(point -> point * d).toArray(),
            IntStream.range(0, given.values().length).map(at -> at % d).toArray(),
            given.values(),
            IntStream.range(0, given.size()).mapToDouble(given::weight).toArray());
    return new Problem<>(
        "sparse " + distance + " kmeans",
        new SparseKMeans(k, d, distance, 5),
        distance == Distance.COSINE ? points.directions() : points);
  }

  /** Topic t has α = 0.2 (t + 1). */
  public static Lda asymmetricLda(int k, int vocabulary) {
    return new Lda(
        k,
        vocabulary,
        Concentration.fixed(IntStream.rangeClosed(1, k).mapToDouble(t -> 0.2 * t).toArray()),
        Concentration.fixed(0.3));
  }

  public static Lda lda(int k, int vocabulary) {
    return new Lda(k, vocabulary, Concentration.fixed(0.4), Concentration.fixed(0.3));
  }

  public static double[] moments(Points points) {
    return Moments.of(points);
  }

  /** Off the origin, with another spread in each column. */
  public static Points gaussianPoints(int count, int dimensions, SplittableRandom random) {
    double[] values = new double[count * dimensions];
    Arrays.setAll(values, at -> 3 + random.nextGaussian() * 0.2 * (1 + at % dimensions));
    return new Points(dimensions, values);
  }

  /** Point i lies near centre i mod the number of centres. */
  public static List<double[]> blobs(double[][] centres, int count, double spread, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Arrays.stream(centres[i % centres.length])
                    .map(x -> x + spread * random.nextGaussian())
                    .toArray())
        .toList();
  }

  public static Corpus corpus(int documents, int length, int vocabulary, SplittableRandom random) {
    return Corpus.of(
        Stream.generate(() -> random.ints(length, 0, vocabulary).sorted().toArray())
            .limit(documents)
            .toList());
  }

  /** Random edges with loops and repeats. The last vertex has none. */
  public static Graph graph(int vertices, SplittableRandom random) {
    return new Graph(
        vertices,
        random.ints(4L * vertices, 0, vertices - 1).toArray(),
        random.doubles(2L * vertices, 0.1, 2).toArray());
  }

  /** Assignment number {@code index} of the k^items that there are. */
  public static Labels assignment(int index, int items, int k) {
    return Labels.of(
        k, IntStream.range(0, items).map(item -> index / (int) Math.pow(k, item) % k).toArray());
  }

  public static int indexOf(Labels labels, int k) {
    return IntStream.range(0, labels.size())
        .map(item -> labels.get(item) * (int) Math.pow(k, item))
        .sum();
  }

  public static Labels moved(Labels labels, int item, int label) {
    Labels moved = labels.copy();
    moved.set(item, label);
    return moved;
  }

  /** Whether two labellings are the same but for the names of the clusters. */
  public static boolean samePartition(int[] first, int[] second) {
    long pairs =
        IntStream.range(0, first.length)
            .mapToObj(i -> List.of(first[i], second[i]))
            .distinct()
            .count();
    return pairs == Arrays.stream(first).distinct().count()
        && pairs == Arrays.stream(second).distinct().count();
  }
}
