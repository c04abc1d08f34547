package qacluster.model.lda;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.Examples;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Similarity;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.anneal.sweep.NeighbourCouplingTest;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.TopicObjective.CouplingTerm;
import qacluster.model.kernel.Kernels;

/**
 * One sweep over a tiny shard of a corpus, against the chance of each outcome as it follows from
 * energies and purities that are computed from scratch. Each case has a false-alarm rate of 1e-4,
 * had the seed been drawn at random.
 */
class TokenSamplerTest {
  private static final int VOCABULARY = 2;
  private static final int SAMPLES = 20_000;
  private static final double FALSE_ALARM_RATE = 1e-4;

  /** With 3 topics the shard has two documents; 20 take more than one row of lanes. */
  @ParameterizedTest
  @CsvSource({"3, 1.4, 0", "3, 0.6, 0.7", "3, 1, 0.7", "20, 1.2, 0", "20, 1.2, 0.5"})
  void aSweepTakesAMetropolisStepOfEquation12ForEachToken(int k, double beta, double coupling) {
    SplittableRandom random = new SplittableRandom(k);
    List<int[]> documents =
        new ArrayList<>(
            k == 3 ? List.of(new int[] {0, 0, 1}, new int[] {0}) : List.of(new int[] {0, 0}));
    Corpus shard = Corpus.of(documents);
    documents.add(new int[k == 3 ? 2 : 2 * k]);
    documents.add(new int[] {1, 1, 1});
    Corpus whole = Corpus.of(documents);
    Lda lda = Examples.lda(k, VOCABULARY);
    Labels start = Labels.random(whole.tokens(), k, random);
    List<Labels> others =
        Stream.generate(() -> Labels.random(whole.tokens(), k, random))
            .limit(coupling > 0 ? 2 : 0)
            .toList();
    int[] counts = lda.statistics(whole, start).counts();

    long[] observed = new long[(int) Math.pow(k, shard.tokens())];
    for (int sample = 0; sample < SAMPLES; sample++) {
      Labels labels = Labels.of(k, Arrays.copyOf(start.toArray(), shard.tokens()));
      CouplingTerm[] neighbours =
          others.stream()
              .map(
                  other ->
                      new NeighbourCoupling(
                          other, ContingencyTable.of(start, other, k), Similarity.PURITY))
              .toArray(CouplingTerm[]::new);
      int[] table = counts.clone();
      new TokenSampler(lda, shard, labels, table, beta, coupling, neighbours).sweep(random);
      observed[Examples.indexOf(labels, k)]++;
      if (sample < 50) {
        Labels all =
            start.replaced(token -> token < labels.size() ? labels.get(token) : start.get(token));
        assertThat(table).isEqualTo(lda.counts(whole, all));
      }
    }

    Examples.Problem<Corpus> problem = new Examples.Problem<>("lda", lda, whole);
    double[] expected = chances(problem, start, shard.tokens(), others, beta, coupling);
    double[] colder = chances(problem, start, shard.tokens(), others, 1.2 * beta, coupling);
    assertThat(new ChiSquareTest().chiSquareTest(expected, observed))
        .isGreaterThan(FALSE_ALARM_RATE);
    assertThat(new ChiSquareTest().chiSquareTest(colder, observed)).isLessThan(FALSE_ALARM_RATE);
  }

  private static double[] chances(
      Examples.Problem<Corpus> problem,
      Labels start,
      int tokens,
      List<Labels> others,
      double beta,
      double coupling) {
    int k = problem.objective().k();
    double[] chances = new double[(int) Math.pow(k, tokens)];
    Arrays.fill(chances, 1);
    List<Integer> byWord =
        IntStream.range(0, tokens)
            .boxed()
            .sorted(Comparator.comparingInt(token -> problem.data().words()[token]))
            .toList();
    for (int outcome = 0; outcome < chances.length; outcome++) {
      Labels labels = start.copy();
      for (int token : byWord) {
        double[] weights = new double[k];
        int[] purities = new int[k];
        for (int topic = 0; topic < k; topic++) {
          labels.set(token, topic);
          purities[topic] =
              others.stream()
                  .mapToInt(other -> NeighbourCouplingTest.purity(labels, other, k))
                  .sum();
          weights[topic] = Math.exp(-beta * problem.energy(labels));
        }
        int own = start.get(token);
        double[] steps = MathArrays.normalizeArray(weights, 1);
        for (int topic = 0; topic < k; topic++) {
          double rejected =
              steps[topic]
                  * (1 - Math.min(1, Math.exp(coupling * (purities[topic] - purities[own]))));
          steps[topic] -= rejected;
          steps[own] += rejected;
        }
        labels.set(token, Examples.assignment(outcome, tokens, k).get(token));
        chances[outcome] *= steps[labels.get(token)];
      }
    }
    return chances;
  }

  /**
   * The shard is many copies of a tiny corpus, each with words of its own, and so each a sample.
   */
  @Test
  void wordsThatAreSweptSideBySideReachThePosterior() {
    int k = 2;
    int copies = 200;
    int tokens = 5;
    List<int[]> documents = new ArrayList<>();
    for (int word = 0; word < 3 * copies; word += 3) {
      documents.addAll(
          List.of(
              new int[] {word, word + 1},
              new int[0],
              new int[] {word},
              new int[] {word + 1, word + 2}));
    }
    Corpus shard = Corpus.of(documents);
    // The rest of a corpus, whose totals leave the copies nothing to tell each other.
    documents.add(IntStream.generate(() -> 3 * copies).limit(200_000).toArray());
    Corpus whole = Corpus.of(documents);
    Lda lda = Examples.lda(k, 3 * copies + 1);
    SplittableRandom random = new SplittableRandom(1);
    Labels start = Labels.random(whole.tokens(), k, random);
    Labels labels = Labels.of(k, Arrays.copyOf(start.toArray(), shard.tokens()));
    int[] counts = lda.counts(whole, start);
    long[] observed = new long[1 << tokens];
    for (int round = 0; round < SAMPLES / copies; round++) {
      for (int sweep = 0; sweep < 12; sweep++) {
        new TokenSampler(lda, shard, labels, counts, 0.7, 0, new CouplingTerm[0]).sweep(random);
      }
      int[] all = labels.toArray();
      for (int first = 0; first < all.length; first += tokens) {
        observed[
            Examples.indexOf(Labels.of(k, Arrays.copyOfRange(all, first, first + tokens)), k)]++;
      }
    }
    double[] energies =
        IntStream.range(0, observed.length)
            .mapToObj(outcome -> Examples.assignment(outcome, tokens, k))
            .mapToDouble(
                own ->
                    lda.energy(
                        lda.statistics(
                            whole,
                            start.replaced(token -> (token < tokens ? own : start).get(token)))))
            .toArray();
    DoubleUnaryOperator fit =
        beta ->
            new ChiSquareTest()
                .chiSquareTest(
                    Arrays.stream(energies)
                        .map(energy -> Math.exp(beta * (energies[0] - energy)))
                        .toArray(),
                    observed);
    assertThat(fit.applyAsDouble(0.7)).isGreaterThan(FALSE_ALARM_RATE);
    assertThat(fit.applyAsDouble(0.8)).isLessThan(FALSE_ALARM_RATE);
  }

  /** Blocks end by their number of documents or of tokens, and one document may exceed a block. */
  @ParameterizedTest
  @CsvSource({"200, 1100, 20", "3, 9, 70000", "5, 3, 400000"})
  void blocksHoldEveryTokenOnceUnderItsWordAndDocument(int k, int count, int longest) {
    SplittableRandom random = new SplittableRandom(k);
    Corpus corpus =
        Corpus.of(
            IntStream.range(0, count)
                .mapToObj(d -> random.ints(d % 3 * longest / 2, 0, 130).sorted().toArray())
                .toList());
    int[] words = new int[corpus.tokens()];
    DocumentBlock block = new DocumentBlock(corpus, 130, k);
    int blocks = 0;
    int misplaced = 0;
    for (; block.advance(); blocks++) {
      for (int index = 0; index < block.words(); index++) {
        for (int entry = block.firstEntry(index); entry < block.firstEntry(index + 1); entry++) {
          int token = block.token(entry);
          words[token] += 1 + block.word(index);
          misplaced +=
              token < block.start(block.document(entry))
                      || token >= block.start(block.document(entry) + 1)
                  ? 1
                  : 0;
        }
      }
    }
    assertThat(blocks).isGreaterThan(1);
    assertThat(misplaced).isZero();
    assertThat(words).isEqualTo(Arrays.stream(corpus.words()).map(word -> 1 + word).toArray());
  }

  /** So many draws come to each entry of the noise many times. */
  @ParameterizedTest
  @CsvSource({"2, 0.25", "17, 1", "100, 1", "2000, 3"})
  void drawsThatShareTheirNoiseFollowTheWeights(int k, double beta) {
    SplittableRandom random = new SplittableRandom(k);
    int draws = 400_000;
    double[] weights = random.doubles(k, 1e-6, 2e-6).toArray();
    float[] word = new float[Kernels.stride(k)];
    IntStream.range(0, k).forEach(topic -> word[topic] = (float) weights[topic]);
    float[] document = new float[word.length];
    Arrays.fill(document, 0.01f);
    ExponentialRaceSampler race = new ExponentialRaceSampler(k, beta, draws, random);
    long[] observed = new long[k];
    for (int draw = 0; draw < draws; draw++) {
      race.prepare(1);
      observed[race.winner(word, document, 0)]++;
    }
    // A draw may be repeated at every use of its offset, which multiplies the variance.
    double chiSquare =
        new ChiSquareTest()
            .chiSquare(
                Arrays.stream(weights).map(weight -> Math.pow(weight, beta)).toArray(), observed);
    assertThat(chiSquare / ExponentialRaceSampler.USES)
        .isLessThan(
            new ChiSquaredDistribution(k - 1).inverseCumulativeProbability(1 - FALSE_ALARM_RATE));
  }
}
