package qacluster.model.lda;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import qacluster.model.CouplingTerm;
import qacluster.model.Labels;
import qacluster.model.Sampler;
import qacluster.model.WordCounts;

/**
 * One sweep over a tiny shard of a corpus, against the chance of each outcome as it follows from
 * energies and purities that are computed from scratch. Each case has a false-alarm rate of 1e-4,
 * had the seed been drawn at random.
 */
class TokenSamplerTest {
  private static final int VOCABULARY = 2;
  private static final int SAMPLES = 20_000;
  private static final double FALSE_ALARM_RATE = 1e-4;

  /** With 3 topics the shard has two documents; with 20, a word's list passes one row of lanes. */
  @ParameterizedTest
  @CsvSource({
    "false, 3, 1.4, 0",
    "false, 3, 0.6, 0.7",
    "false, 20, 1.2, 0.5",
    "true, 3, 1.4, 0",
    "true, 3, 0.6, 0.7",
    "true, 20, 1.2, 0",
    "true, 20, 1.2, 0.5"
  })
  void aSweepTakesAMetropolisStepOfEquation12ForEachToken(
      boolean sparse, int k, double beta, double coupling) {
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
      DocumentRow document =
          new DocumentRow(lda, shard, labels, WordCounts.totals(counts, k), beta);
      CountFactor factor = CountFactor.above(lda.eta(), beta, 400);
      WordLists.Sizes sizes = WordLists.Sizes.of(shard.words(), counts, k);
      int[] table = counts.clone();
      Sampler sampler =
          sparse
              ? new SparseSampler(
                  document, new WordLists(k, table, sizes, factor), neighbours, coupling)
              : new DenseSampler(document, new WordRows(k, table, factor), neighbours, coupling);
      sampler.sweep(random);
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
    for (int outcome = 0; outcome < chances.length; outcome++) {
      Labels labels = start.copy();
      for (int token = 0; token < tokens; token++) {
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

  @Test
  void onlyShortListsAmongManyTopicsAreSweptSparsely() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            IntStream.of(1000, 5)
                .mapToObj(
                    vocabulary -> {
                      Lda lda = Examples.lda(300, vocabulary);
                      Corpus corpus = Examples.corpus(20, 300, vocabulary, random);
                      Labels labels = Labels.random(corpus.tokens(), 300, random);
                      return lda.sampler(
                                  corpus,
                                  labels,
                                  lda.statistics(corpus, labels),
                                  1,
                                  0,
                                  new CouplingTerm[0])
                              .orElseThrow()
                          instanceof SparseSampler;
                    }))
        .containsExactly(true, false);
  }
}
