package qacluster.report.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Topic coherence: whether a topic's top words turn up in the same documents. */
public final class Coherence implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] topics;

  /** Marks the terms of one document. */
  private transient boolean[] present;

  /** Per topic, the documents with both term i and term j &lt;= i. */
  private final double[][][] together;

  private double documents;

  Coherence(int[][] topics) {
    this.topics = topics;
    present = new boolean[Stream.of(topics).flatMapToInt(Arrays::stream).max().orElse(-1) + 1];
    together = new double[topics.length][][];
    Arrays.setAll(together, t -> new double[topics[t].length][topics[t].length]);
  }

  /**
   * For each topic, the normalized pointwise mutual information of its terms, averaged over their
   * pairs; one Spark job. A pair scores 1 if its words only occur together, 0 if they are
   * independent and -1 if they never meet. A topic with no pair scores 0.
   *
   * @param documents with word counts as their features
   */
  public static double[] npmi(Members documents, int[][] topTerms) {
    return documents.gather(() -> new Coherence(topTerms), Coherence::add, Coherence::merge).npmi();
  }

  void add(MemberRow document) {
    int[] words = document.features().toSparse().indices();
    mark(words, true);
    add(document.weight());
    mark(words, false);
  }

  private void mark(int[] words, boolean value) {
    for (int at = 0; at < words.length && words[at] < present.length; at++) {
      present[words[at]] = value;
    }
  }

  private void add(double weight) {
    documents += weight;
    for (int t = 0; t < topics.length; t++) {
      for (int i = 0; i < topics[t].length; i++) {
        if (present[topics[t][i]]) {
          for (int j = 0; j <= i; j++) {
            together[t][i][j] += present[topics[t][j]] ? weight : 0;
          }
        }
      }
    }
  }

  Coherence merge(Coherence other) {
    documents += other.documents;
    for (int t = 0; t < topics.length; t++) {
      for (int i = 0; i < topics[t].length; i++) {
        for (int j = 0; j <= i; j++) {
          together[t][i][j] += other.together[t][i][j];
        }
      }
    }
    return this;
  }

  double[] npmi() {
    return IntStream.range(0, topics.length).mapToDouble(this::meanNpmi).toArray();
  }

  private double meanNpmi(int topic) {
    double[][] counts = together[topic];
    double sum = 0;
    int pairs = 0;
    for (int i = 0; i < counts.length; i++) {
      for (int j = 0; j < i; j++) {
        sum += npmi(counts[i][j], counts[i][i], counts[j][j]);
        pairs++;
      }
    }
    return pairs == 0 ? 0 : sum / pairs;
  }

  private double npmi(double both, double first, double second) {
    if (both == 0) {
      return -1;
    }
    if (both == documents) {
      return 0; // The formula gives 0 / 0; words that are everywhere say nothing of each other.
    }
    return StrictMath.log(both * documents / first / second) / StrictMath.log(documents / both);
  }
}
