package qacluster.model.lda;

import java.util.Arrays;
import qacluster.model.Buckets;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.TokenGroupCosts;
import qacluster.model.TopicObjective.Blocks;
import qacluster.model.WordCounts;
import qacluster.model.kernel.Kernels;

/**
 * Blocks of the tokens that share a topic within one group. Groups are words for one kind and
 * documents for the other; the table that does not define the groups is called the cross table.
 * Single tokens rarely make such a move, because each is held by the rest of its block.
 */
final class TokenBlocks implements Blocks {

  private static final int BY_WORD = 0;

  private final Labels labels;
  private final int k;
  private final int stride;
  private final TokenGroupCosts tokenCosts;
  private final float[] groupRows;
  private final float groupPrior;
  private final float[] crossRows;
  private final float crossPrior;
  private final int[] crossOf;
  private final Buckets groups;
  private final int[] words;
  private final int[] wordCounts;
  private final int[] byTopic;
  private final int[] topicEnds;
  private int group = -1;
  private int topic;
  private int start;
  private int end;

  TokenBlocks(Lda lda, int kind, Corpus corpus, Labels labels, int[] wordCounts) {
    this.labels = labels;
    this.wordCounts = wordCounts;
    words = corpus.words();
    k = lda.k();
    stride = Kernels.stride(k);
    tokenCosts =
        new TokenGroupCosts(WordCounts.totals(wordCounts, k), lda.vocabulary() * lda.eta());
    float[] wordRows = WordCounts.toRows(wordCounts, k);
    float[] documentRows = new float[Math.multiplyExact(corpus.documents(), stride)];
    int[] documentOf = new int[corpus.tokens()];
    // The least α is the rows' shift, and the rows hold what each topic has above it.
    double[] alphas = lda.alphas();
    double alpha = Arrays.stream(alphas).min().orElseThrow();
    for (int document = 0; document < corpus.documents(); document++) {
      for (int t = 0; t < k; t++) {
        documentRows[document * stride + t] = (float) (alphas[t] - alpha);
      }
      for (int token = corpus.start(document); token < corpus.end(document); token++) {
        documentOf[token] = document;
        documentRows[document * stride + labels.get(token)]++;
      }
    }
    boolean byWord = kind == BY_WORD;
    groups =
        byWord
            ? new Buckets(corpus.words(), lda.vocabulary())
            : new Buckets(documentOf, corpus.documents());
    groupRows = byWord ? wordRows : documentRows;
    groupPrior = (float) (byWord ? lda.eta() : alpha);
    crossOf = byWord ? documentOf : corpus.words();
    crossRows = byWord ? documentRows : wordRows;
    crossPrior = (float) (byWord ? alpha : lda.eta());
    byTopic = new int[groups.largest()];
    topicEnds = new int[k + 1];
    topic = k;
  }

  @Override
  public boolean advance() {
    do {
      if (topic == k) {
        if (++group == groups.count()) {
          return false;
        }
        sortGroupByTopic();
      }
      start = end;
      end = topicEnds[topic++];
    } while (start == end);
    return true;
  }

  /** A stable counting sort, so that tokens of one cross row stay adjacent. */
  private void sortGroupByTopic() {
    Arrays.fill(topicEnds, 0);
    for (int at = groups.start(group); at < groups.end(group); at++) {
      topicEnds[labels.get(groups.member(at)) + 1]++;
    }
    for (int t = 1; t <= k; t++) {
      topicEnds[t] += topicEnds[t - 1];
    }
    for (int at = groups.start(group); at < groups.end(group); at++) {
      int token = groups.member(at);
      byTopic[topicEnds[labels.get(token)]++] = token;
    }
    topic = 0;
    end = 0;
  }

  @Override
  public int size() {
    return end - start;
  }

  @Override
  public int item(int index) {
    return byTopic[start + index];
  }

  @Override
  public void takeOut(int own, float[] costs) {
    change(own, -1);
    int previous = -1;
    int repeats = 0;
    for (int index = 0; index < size(); index++) {
      int cross = crossOf[item(index)];
      repeats = cross == previous ? repeats + 1 : 0;
      previous = cross;
      tokenCosts.addToken(
          crossRows,
          cross * stride,
          crossPrior + repeats,
          groupRows,
          group * stride,
          groupPrior + index);
    }
    tokenCosts.finish(own, costs);
  }

  @Override
  public void putIn(int cluster) {
    change(cluster, 1);
    int own = topic - 1;
    for (int index = 0; cluster != own && index < size(); index++) {
      wordCounts[words[item(index)] * k + own]--;
      wordCounts[words[item(index)] * k + cluster]++;
    }
  }

  private void change(int cluster, int sign) {
    for (int index = 0; index < size(); index++) {
      crossRows[crossOf[item(index)] * stride + cluster] += sign;
    }
    // Past 2^24 a float count is rounded, and must still never fall below 0.
    int at = group * stride + cluster;
    groupRows[at] = Math.max(groupRows[at] + sign * size(), 0);
    tokenCosts.changeTotal(cluster, sign * size());
  }
}
