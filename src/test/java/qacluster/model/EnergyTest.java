package qacluster.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Examples;
import qacluster.Examples.Problem;
import qacluster.model.dmm.MultinomialMixture;
import qacluster.model.gmm.Covariance;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;
import qacluster.model.lda.TopicInference;
import qacluster.model.spectral.Graph;
import qacluster.model.spectral.NormalizedCut;

/**
 * Each energy against its definition, written the plain way: by the chain rule where it is −log p.
 */
class EnergyTest {
  private static final int K = 3;
  private final SplittableRandom random = new SplittableRandom(6);
  private final Points points = Examples.gaussianPoints(30, 3, random);
  private final Labels labels = Labels.random(30, K, random);

  /** −log p of draws from a Pólya urn. */
  private static double urn(IntStream draws, int colours, double prior) {
    double[] counts = new double[colours];
    double energy = 0;
    int seen = 0;
    for (int colour : draws.toArray()) {
      energy -= Math.log((counts[colour]++ + prior) / (seen++ + colours * prior));
    }
    return energy;
  }

  private static IntStream members(Labels of, int cluster) {
    return IntStream.range(0, of.size()).filter(item -> of.get(item) == cluster);
  }

  private double[] column(int j) {
    return IntStream.range(0, points.size()).mapToDouble(i -> points.get(i, j)).toArray();
  }

  /** −Σ log of the Student-t density of each member given the earlier ones, on some columns. */
  private double students(int cluster, int... columns) {
    int d = columns.length;
    double kappa = 0.2;
    double nu = d + 2;
    RealVector mean =
        MatrixUtils.createRealVector(
            Arrays.stream(columns).mapToDouble(j -> StatUtils.mean(column(j))).toArray());
    RealMatrix scatter =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.stream(columns)
                .mapToDouble(j -> 1.5 * StatUtils.populationVariance(column(j)))
                .toArray());
    double energy = 0;
    for (int i : members(labels, cluster).toArray()) {
      RealVector offset =
          MatrixUtils.createRealVector(
                  Arrays.stream(columns).mapToDouble(j -> points.get(i, j)).toArray())
              .subtract(mean);
      double freedom = nu - d + 1;
      LUDecomposition shape =
          new LUDecomposition(scatter.scalarMultiply((kappa + 1) / (kappa * freedom)));
      energy +=
          Gamma.logGamma(freedom / 2)
              - Gamma.logGamma((freedom + d) / 2)
              + (d * Math.log(freedom * Math.PI) + Math.log(shape.getDeterminant())) / 2
              + (freedom + d)
                  / 2
                  * Math.log1p(offset.dotProduct(shape.getSolver().solve(offset)) / freedom);
      scatter = scatter.add(offset.outerProduct(offset).scalarMultiply(kappa / (kappa + 1)));
      mean = mean.add(offset.mapDivide(++kappa));
      nu++;
    }
    return energy;
  }

  @Test
  void gaussianMixture() {
    double sizes = urn(Arrays.stream(labels.toArray()), K, 0.7);
    double full = IntStream.range(0, K).mapToDouble(c -> students(c, 0, 1, 2)).sum();
    double diagonal =
        IntStream.range(0, K)
            .mapToDouble(c -> students(c, 0) + students(c, 1) + students(c, 2))
            .sum();
    assertThat(Examples.gmm(points, K, Covariance.FULL).energy(labels))
        .isCloseTo(sizes + full, within(1e-9));
    assertThat(Examples.gmm(points, K, Covariance.DIAGONAL).energy(labels))
        .isCloseTo(sizes + diagonal, within(1e-9));
  }

  @Test
  void kMeansEvenFarFromTheOrigin() {
    double expected = 0;
    for (int c = 0; c < K; c++) {
      for (int j = 0; j < 3; j++) {
        double[] all = column(j);
        double[] own = members(labels, c).mapToDouble(i -> all[i]).toArray();
        expected += StatUtils.populationVariance(own) * own.length;
      }
    }
    Points far = new Points(3, Arrays.stream(points.values()).map(x -> x + 1e7).toArray());
    assertThat(
            new Problem<>("", new KMeans(K, Distance.EUCLIDEAN, Examples.moments(far)), far)
                .energy(labels))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void wholeWeightsAreRepeatedRows() {
    int[] copies = random.ints(points.size(), 0, 4).toArray();
    int[] rows =
        IntStream.range(0, points.size())
            .flatMap(i -> IntStream.generate(() -> i).limit(copies[i]))
            .toArray();
    Labels repeatedLabels = Labels.of(K, Arrays.stream(rows).map(labels::get).toArray());
    double[] repeated =
        Examples.everyModelOf(points.rows(rows), K)
            .mapToDouble(problem -> problem.energy(repeatedLabels))
            .toArray();
    Points weighted =
        new Points(3, points.values(), Arrays.stream(copies).asDoubleStream().toArray());

    assertThat(
            Examples.everyModelOf(weighted, K)
                .mapToDouble(problem -> problem.energy(labels))
                .toArray())
        .containsExactly(repeated, within(1e-9));
  }

  @Test
  void cosineAndSparseKMeans() {
    double cosines = 0;
    for (int c = 0; c < K; c++) {
      List<RealVector> own =
          members(labels, c)
              .mapToObj(i -> MatrixUtils.createRealVector(points.row(i)).unitVector())
              .toList();
      RealVector centre = own.stream().reduce(RealVector::add).orElseThrow();
      cosines += own.stream().mapToDouble(point -> 1 - point.cosine(centre)).sum();
    }

    assertThat(Examples.kMeans(points, K, Distance.COSINE).energy(labels))
        .isCloseTo(cosines, within(1e-12));
    assertThat(Examples.sparseKMeans(points, K, Distance.COSINE).energy(labels))
        .isCloseTo(cosines, within(1e-12));
    assertThat(Examples.sparseKMeans(points, K, Distance.EUCLIDEAN).energy(labels))
        .isCloseTo(Examples.kMeans(points, K, Distance.EUCLIDEAN).energy(labels), within(1e-10));
  }

  /** Documents long enough for counts on both sides of the tallied range. */
  @Test
  void textModels() {
    Corpus corpus = Examples.corpus(30, 3100, 5, random);
    int[] words = corpus.words();
    Labels topics = Labels.random(words.length, K, random);
    double dmm = urn(Arrays.stream(labels.toArray()), K, 0.7);
    double lda =
        IntStream.range(0, 30)
            .mapToDouble(
                d -> urn(IntStream.range(corpus.start(d), corpus.end(d)).map(topics::get), K, 0.4))
            .sum();
    for (int c = 0; c < K; c++) {
      dmm +=
          urn(
              members(labels, c).flatMap(d -> Arrays.stream(words, corpus.start(d), corpus.end(d))),
              5,
              0.3);
      lda += urn(members(topics, c).map(token -> words[token]), 5, 0.3);
    }
    assertThat(new Problem<>("", new MultinomialMixture(K, 5, 0.7, 0.3), corpus).energy(labels))
        .isCloseTo(dmm, within(1e-6));
    assertThat(new Problem<>("", Examples.lda(K, 5), corpus).energy(topics))
        .isCloseTo(lda, within(1e-6));
  }

  @Test
  void anAsymmetricPriorIsAnUrnThatStartsUneven() {
    Corpus corpus = Examples.corpus(5, 20, 5, random);
    Labels topics = Labels.random(corpus.tokens(), K, random);
    double difference = 0;
    for (int d = 0; d < 5; d++) {
      double[] balls = {0.2, 0.4, 0.6};
      for (int token = corpus.start(d); token < corpus.end(d); token++) {
        difference -= Math.log(balls[topics.get(token)] / StatUtils.sum(balls));
        balls[topics.get(token)]++;
      }
      difference -= urn(IntStream.range(corpus.start(d), corpus.end(d)).map(topics::get), K, 0.4);
    }

    assertThat(
            new Problem<>("", Examples.asymmetricLda(K, 5), corpus).energy(topics)
                - new Problem<>("", Examples.lda(K, 5), corpus).energy(topics))
        .isCloseTo(difference, within(1e-9));
  }

  @Test
  void normalizedCutOfAPathWithALoop() {
    Graph path = new Graph(4, new int[] {0, 1, 1, 2, 2, 3, 3, 3}, new double[] {2, 0.5, 3, 1});
    Labels halves = Labels.of(2, 0, 0, 1, 1);
    double expected = 0.5 / 4.5 + 0.5 / 7.5;
    assertThat(new Problem<>("", new NormalizedCut(2), path).energy(halves))
        .isCloseTo(expected, within(1e-15));
    assertThat(new Problem<>("", new NormalizedCut(3), path).energy(halves))
        .isCloseTo(expected + 2, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void learnedPriorsMinimizeTheEnergy(int alphas) {
    Corpus corpus = Examples.corpus(50, 40, 30, random);
    // Topics that depend on both the word and the document, so that neither prior is at a bound.
    Labels topics =
        Labels.zeros(corpus.tokens(), 4)
            .replaced(t -> (random.nextBoolean() ? corpus.words()[t] : t / 40) % 4);
    Lda lda =
        new Lda(
            4,
            30,
            Concentration.learnedFrom(Arrays.copyOf(new double[] {1, 1, 1, 1}, alphas)),
            Concentration.learnedFrom(1));
    double[] best = lda.learnPriors(lda.statistics(corpus, topics));
    double least = new Problem<>("", lda.withPriors(best), corpus).energy(topics);
    for (int change = 0; change < 2 * best.length; change++) {
      double[] priors = best.clone();
      priors[change / 2] *= change % 2 == 0 ? 1.02 : 0.98;
      Lda other = lda.withPriors(priors);
      assertThat(new Problem<>("", other, corpus).energy(topics)).isGreaterThan(least);
    }
  }

  @Test
  void heldOutProbabilitiesOfAllTwoTokenDocumentsOfOneWordAreExact() {
    TopicInference inference =
        new TopicInference(new double[] {0.9, 0.2, 0.1, 0.8}, 2, new double[] {0.5, 0.5});
    double sameTopic = 0.5 * 1.5 / 2;
    double expected = sameTopic * (0.9 * 0.9 + 0.2 * 0.2) + (1 - 2 * sameTopic) * 0.9 * 0.2;
    assertThat(Math.exp(inference.logLikelihood(new int[] {0, 0})))
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void pointsOfEveryWidthAreStandardizedAlikeInFloatsAndInDoubles() {
    for (int d = 1; d <= 35; d++) {
      int width = d;
      List<double[]> rows =
          Stream.generate(() -> random.ints(width, 0, 1000).asDoubleStream().toArray())
              .limit(9)
              .toList();
      for (Points held :
          List.of(
              Points.of(rows),
              new Points(d, rows.stream().flatMapToDouble(Arrays::stream).toArray()))) {
        double[] placed = new double[d];
        Standardizer.standardizing(Examples.moments(held)).place(held, 0, placed);
        for (int j = 0; j < d; j++) {
          int at = j;
          double[] all = rows.stream().mapToDouble(row -> row[at]).toArray();
          assertThat(placed[j])
              .isCloseTo(
                  (all[0] - StatUtils.mean(all)) / Math.sqrt(StatUtils.populationVariance(all)),
                  within(1e-12));
        }
      }
    }
  }
}
