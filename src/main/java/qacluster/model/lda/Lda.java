package qacluster.model.lda;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.special.Gamma;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.Corpus;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.TopicObjective;
import qacluster.model.TopicObjective.Blocks;
import qacluster.model.TopicObjective.CouplingTerm;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;

/**
 * −log p(w, z) of latent Dirichlet allocation; the items are tokens. Its statistics are the {@link
 * WordCounts}, the documents' share of the energy and, while α is being learned, histograms of the
 * documents' lengths and of their topic counts, one for each value of α.
 */
public record Lda(int k, int vocabulary, Concentration documentPrior, Concentration wordPrior)
    implements TopicObjective<Corpus> {
  private static final int LENGTHS_AT = 1;

  /**
   * An α that lets tokens move freely. It grows with the spread of a document's counts. In short
   * documents all k together stay at half of the length, or no topics would form.
   */
  public static double wideAlpha(int k, double tokensPerDocument) {
    double mean = tokensPerDocument / k;
    return 0.5 * Math.min(Math.sqrt(mean), mean);
  }

  /** An η that does the same: a tenth of a word's mean count in a topic, and 1 at most. */
  public static double wideEta(int k, double tokensPerWord) {
    return Math.min(1, 0.1 * tokensPerWord / k);
  }

  /** What a sweep over blocks allocates: a row for each document and two indices for each token. */
  public long scratchBytes(long documents, long tokens) {
    return Float.BYTES * documents * Kernels.stride(k) + 2L * Integer.BYTES * tokens;
  }

  /** α of each topic. */
  public double[] alphas() {
    return IntStream.range(0, k).mapToDouble(documentPrior::value).toArray();
  }

  public double eta() {
    return wordPrior.value(0);
  }

  @Override
  public boolean hasClusterPriors() {
    return documentPrior.count() > 1;
  }

  /** The length of its sums. */
  public int sumsLength() {
    return documentPrior.learned() ? topicCountsAt(documentPrior.count()) : 1;
  }

  private static int topicCountsAt(int group) {
    return LENGTHS_AT + (1 + group) * DirichletMultinomial.EXPORT_LENGTH;
  }

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ofTopics(documentPrior.learned() || wordPrior.learned());
  }

  @Override
  public int items(Corpus corpus) {
    return corpus.tokens();
  }

  @Override
  public int[] counts(Corpus corpus, Labels labels) {
    int[] counts = new int[vocabulary * k];
    int[] words = corpus.words();
    for (int token = 0; token < words.length; token++) {
      counts[words[token] * k + labels.get(token)]++;
    }
    return counts;
  }

  @Override
  public double[] sums(Corpus corpus, Labels labels) {
    int[] inDocument = new int[k];
    DirichletMultinomial[] groups = new DirichletMultinomial[documentPrior.count()];
    Arrays.setAll(groups, group -> new DirichletMultinomial(documentPrior.value(group)));
    DirichletMultinomial lengths = new DirichletMultinomial(documentPrior.sum(k));
    for (int document = 0; document < corpus.documents(); document++) {
      for (int token = corpus.start(document), end = corpus.end(document); token < end; token++) {
        inDocument[labels.get(token)]++;
      }
      // A count of 0 adds nothing, so a short document goes by its tokens.
      int first = corpus.start(document);
      int length = corpus.end(document) - first;
      for (int at = 0; at < Math.min(length, k); at++) {
        int topic = length < k ? labels.get(first + at) : at;
        groups[groups.length == 1 ? 0 : topic].add(inDocument[topic]);
        inDocument[topic] = 0;
      }
      lengths.add(length);
    }
    double[] sums = new double[sumsLength()];
    sums[0] =
        lengths.logRisingSum()
            - Stream.of(groups).mapToDouble(DirichletMultinomial::logRisingSum).sum();
    if (documentPrior.learned()) {
      lengths.export(sums, LENGTHS_AT);
      for (int group = 0; group < groups.length; group++) {
        groups[group].export(sums, topicCountsAt(group));
      }
    }
    return sums;
  }

  @Override
  public Labels extend(Corpus corpus, Statistics sample, SplittableRandom random) {
    return TopicFoldIn.labels(this, corpus, sample.counts(), random);
  }

  @Override
  public float[] misfits(Corpus corpus, Labels labels, Statistics statistics) {
    return WordCounts.surprises(corpus.words(), labels::get, statistics.counts(), k, eta());
  }

  @Override
  public Optional<Objective<Corpus>> withK(int topics) {
    return hasClusterPriors()
        ? Optional.empty()
        : Optional.of(
            new Lda(
                topics,
                vocabulary,
                Concentration.fixed(documentPrior.value(0)),
                Concentration.fixed(eta())));
  }

  @Override
  public double energy(Statistics statistics) {
    return statistics.sums()[0] + WordCounts.energy(statistics.counts(), k, eta());
  }

  @Override
  public double[] sizes(Statistics statistics) {
    return Arrays.stream(WordCounts.totals(statistics.counts(), k)).asDoubleStream().toArray();
  }

  @Override
  public ConditionalCosts conditional(Corpus corpus, Labels labels, Statistics statistics) {
    return new TokenCosts(this, corpus, labels, statistics.counts());
  }

  @Override
  public OptionalInt sweep(
      Corpus corpus,
      Labels labels,
      int[] counts,
      double beta,
      double coupling,
      CouplingTerm[] neighbours,
      SplittableRandom random) {
    return ExponentialRaceSampler.suits(beta)
        ? OptionalInt.of(
            new TokenSampler(this, corpus, labels, counts, beta, coupling, neighbours)
                .sweep(random))
        : OptionalInt.empty();
  }

  @Override
  public Blocks blocks(int kind, Corpus corpus, Labels labels, int[] counts) {
    return new TokenBlocks(this, kind, corpus, labels, counts);
  }

  @Override
  public List<Merge> cheapestMerges(Corpus corpus, Labels labels, Statistics statistics) {
    return TopicMerges.cheapest(this, corpus, labels, statistics.counts());
  }

  @Override
  public double[] learnPriors(Statistics statistics) {
    double[] sums = statistics.sums();
    double[] cells = new double[DirichletMultinomial.EXPORT_LENGTH];
    WordCounts.tally(statistics.counts(), eta()).export(cells, 0);
    long[] totals = WordCounts.totals(statistics.counts(), k);
    return ArrayUtils.addAll(
        documentPrior.fit(
            k,
            group -> a -> DirichletMultinomial.digammaSum(sums, topicCountsAt(group), a),
            a -> DirichletMultinomial.digammaSum(sums, LENGTHS_AT, a)),
        wordPrior.fit(
            vocabulary,
            group -> e -> DirichletMultinomial.digammaSum(cells, 0, e),
            e ->
                Arrays.stream(totals)
                    .mapToDouble(n -> Gamma.digamma(n + e) - Gamma.digamma(e))
                    .sum()));
  }

  @Override
  public double[] widePriors(double fraction) {
    return ArrayUtils.addAll(documentPrior.wide(fraction), wordPrior.wide(fraction));
  }

  @Override
  public Lda withPriors(double[] priors) {
    return priors.length == 0
        ? this
        : new Lda(
            k,
            vocabulary,
            documentPrior.at(Arrays.copyOf(priors, documentPrior.count())),
            wordPrior.at(priors[documentPrior.count()]));
  }
}
