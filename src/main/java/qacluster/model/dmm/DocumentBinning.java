package qacluster.model.dmm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.model.Binning;
import qacluster.model.Corpus;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Labels;
import qacluster.model.Statistics;
import qacluster.model.WordCounts;

/**
 * Orders documents by the mean score of their tokens. A word's score is a random blend of its log
 * probabilities in the clusters, or for a single cluster just a random number.
 */
final class DocumentBinning implements Binning<Corpus> {
  private static final long serialVersionUID = 1L;

  private final BitSet clusters;
  private final double alpha;
  private final double eta;

  /** In standard deviations of the documents' means. */
  private final float[] scores;

  DocumentBinning(
      Statistics statistics, BitSet clusters, double alpha, double eta, SplittableRandom random) {
    this.clusters = clusters;
    this.alpha = alpha;
    this.eta = eta;
    int k = statistics.sums().length;
    int[] counts = statistics.counts();
    int[] chosen = clusters.stream().toArray();
    double[] blend = DoubleStream.generate(random::nextGaussian).limit(chosen.length).toArray();
    double shift = StatUtils.mean(blend);
    double[] raw = new double[counts.length / k];
    Arrays.setAll(
        raw,
        word ->
            chosen.length == 1
                ? random.nextGaussian()
                : IntStream.range(0, chosen.length)
                    .mapToDouble(
                        i -> (blend[i] - shift) * Math.log(counts[word * k + chosen[i]] + eta))
                    .sum());
    double tokens = 0;
    double sum = 0;
    double squares = 0;
    double between = 0;
    for (int cluster : chosen) {
      double ownTokens = 0;
      double ownSum = 0;
      for (int word = 0; word < raw.length; word++) {
        int count = counts[word * k + cluster];
        ownTokens += count;
        ownSum += count * raw[word];
        squares += count * raw[word] * raw[word];
      }
      tokens += ownTokens;
      sum += ownSum;
      between += ownSum * ownSum / Math.max(1, ownTokens);
    }
    tokens = Math.max(1, tokens);
    double mean = sum / tokens;
    double length =
        tokens / Arrays.stream(chosen).mapToDouble(cluster -> statistics.sums()[cluster]).sum();
    double deviation =
        Math.sqrt((squares - between) / tokens / length + between / tokens - mean * mean);
    scores = new float[raw.length];
    for (int word = 0; word < raw.length && deviation > 0; word++) {
      scores[word] = (float) ((raw[word] - mean) / deviation);
    }
  }

  @Override
  public Labels bins(Corpus corpus, Labels labels) {
    return labels.replaced(
        document -> {
          if (!clusters.get(labels.get(document))) {
            return OUTSIDE;
          }
          double sum = 0;
          for (int token = corpus.start(document); token < corpus.end(document); token++) {
            sum += scores[corpus.words()[token]];
          }
          return Binning.binAt(sum / Math.max(1, corpus.end(document) - corpus.start(document)));
        });
  }

  @Override
  public Statistics statistics(Corpus corpus, Labels bins) {
    return new MultinomialMixture(BINS + 1, scores.length, alpha, eta).statistics(corpus, bins);
  }

  @Override
  public double energy(Statistics bins, int from, int to) {
    int[] counts = new int[scores.length];
    for (int word = 0; word < counts.length; word++) {
      for (int bin = from; bin < to; bin++) {
        counts[word] += bins.counts()[word * (BINS + 1) + bin];
      }
    }
    return WordCounts.energy(counts, 1, eta)
        - DirichletMultinomial.logRising(alpha, Arrays.stream(bins.sums(), from, to).sum());
  }
}
