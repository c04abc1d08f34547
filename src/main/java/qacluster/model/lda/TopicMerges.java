package qacluster.model.lda;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import qacluster.model.Corpus;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.WordCounts;

/** What merging two topics adds to the energy, but for a term that is the same for all pairs. */
final class TopicMerges {
  private static final int TABLED = 4096;

  private final double[][] costs;
  private final int[] present;

  private TopicMerges(int k) {
    costs = new double[k][k];
    present = new int[k];
  }

  /** For a symmetric α. */
  static List<Merge> cheapest(Lda lda, Corpus corpus, Labels labels, int[] counts) {
    int k = lda.k();
    TopicMerges merges = new TopicMerges(k);
    IntToDoubleFunction ofWord = logRising(lda.eta());
    for (int row = 0; row < counts.length; row += k) {
      merges.addRow(counts, row, ofWord);
    }
    IntToDoubleFunction ofDocument = logRising(lda.alphas()[0]);
    int[] inDocument = new int[k];
    for (int document = 0; document < corpus.documents(); document++) {
      Arrays.fill(inDocument, 0);
      for (int token = corpus.start(document); token < corpus.end(document); token++) {
        inDocument[labels.get(token)]++;
      }
      merges.addRow(inDocument, 0, ofDocument);
    }
    long[] totals = WordCounts.totals(counts, k);
    DoubleUnaryOperator ofTotal =
        total -> DirichletMultinomial.logRising(lda.vocabulary() * lda.eta(), total);
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < a; b++) {
        merges.costs[a][b] +=
            ofTotal.applyAsDouble((double) totals[a] + totals[b])
                - ofTotal.applyAsDouble((double) totals[a])
                - ofTotal.applyAsDouble((double) totals[b]);
      }
    }
    return Merge.cheapest(merges.costs);
  }

  private static IntToDoubleFunction logRising(double prior) {
    double[] table =
        IntStream.range(0, TABLED)
            .mapToDouble(count -> DirichletMultinomial.logRising(prior, count))
            .toArray();
    return count -> count < TABLED ? table[count] : DirichletMultinomial.logRising(prior, count);
  }

  /** Only the pairs of topics that both occur in a row gain by it. */
  private void addRow(int[] counts, int row, IntToDoubleFunction logRising) {
    for (int topic = 0, found = 0; topic < present.length; topic++) {
      int count = counts[row + topic];
      if (count > 0) {
        for (int at = 0; at < found; at++) {
          int other = counts[row + present[at]];
          costs[topic][present[at]] +=
              logRising.applyAsDouble(count)
                  + logRising.applyAsDouble(other)
                  - logRising.applyAsDouble(count + other);
        }
        present[found++] = topic;
      }
    }
  }
}
