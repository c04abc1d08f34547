package qacluster.model.dmm;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;
import qacluster.model.Corpus;
import qacluster.model.Statistics;
import qacluster.model.TokenGroupCosts;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;

/** The collapsed conditional of a whole document. */
final class DocumentCosts implements ConditionalCosts {
  private final Corpus corpus;
  private final double alpha;
  private final float eta;
  private final int stride;
  private final double[] sizes;
  private final double[] sizeCosts;
  private final int[] counts;
  private final float[] wordRows;
  private final float[] zeros;
  private final TokenGroupCosts tokenCosts;

  DocumentCosts(Corpus corpus, Statistics statistics, double alpha, double eta) {
    this.corpus = corpus;
    this.alpha = alpha;
    this.eta = (float) eta;
    sizes = statistics.sums();
    counts = statistics.counts();
    int k = sizes.length;
    int vocabulary = statistics.counts().length / k;
    stride = Kernels.stride(k);
    sizeCosts = Arrays.stream(sizes).map(size -> -Math.log(size + alpha)).toArray();
    wordRows = WordCounts.toRows(statistics.counts(), k);
    zeros = new float[stride];
    tokenCosts = new TokenGroupCosts(WordCounts.totals(statistics.counts(), k), vocabulary * eta);
  }

  @Override
  public void costs(int document, int own, float[] out) {
    if (own != UNASSIGNED) {
      change(document, own, -1);
    }
    int[] words = corpus.words();
    int repeats = 0;
    for (int token = corpus.start(document); token < corpus.end(document); token++) {
      repeats =
          token > corpus.start(document) && words[token] == words[token - 1] ? repeats + 1 : 0;
      tokenCosts.addToken(wordRows, words[token] * stride, eta + repeats, zeros, 0, 1);
    }
    for (int c = 0; c < sizes.length; c++) {
      tokenCosts.addCost(c, sizeCosts[c]);
    }
    tokenCosts.finish(Math.max(own, 0), out);
    if (own != UNASSIGNED) {
      change(document, own, 1);
    }
  }

  @Override
  public void move(int document, int from, int to) {
    change(document, from, -1);
    change(document, to, 1);
    int[] words = corpus.words();
    for (int token = corpus.start(document); token < corpus.end(document); token++) {
      counts[words[token] * sizes.length + from]--;
      counts[words[token] * sizes.length + to]++;
    }
  }

  private void change(int document, int cluster, int sign) {
    int[] words = corpus.words();
    for (int token = corpus.start(document); token < corpus.end(document); token++) {
      wordRows[words[token] * stride + cluster] += sign;
    }
    tokenCosts.changeTotal(cluster, sign * (corpus.end(document) - corpus.start(document)));
    sizes[cluster] += sign;
    sizeCosts[cluster] = -Math.log(sizes[cluster] + alpha);
  }
}
