package qacluster.report.summary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Topic coherence: whether a topic's top words turn up in the same documents. */
public final class Coherence {
  private Coherence() {}

  /**
   * For each topic, the normalized pointwise mutual information of its terms, averaged over their
   * pairs; one Spark job. A pair scores 1 if its words only occur together, 0 if they are
   * independent and -1 if they never meet. A topic with no pair scores 0.
   *
   * @param documents word counts as {@link MemberRows#FEATURES}, and perhaps a weight
   */
  public static double[] npmi(Dataset<Row> documents, int[][] topTerms) {
    int[] terms =
        Arrays.stream(topTerms).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    int[][] topics = new int[topTerms.length][];
    Arrays.setAll(
        topics, t -> Arrays.stream(topTerms[t]).map(w -> Arrays.binarySearch(terms, w)).toArray());
    Cooccurrences cooccurrences =
        Mergeable.aggregate(
            documents
                .select(functions.col(MemberRows.FEATURES), MemberRows.weight(documents))
                .javaRDD(),
            new Cooccurrences(topics),
            (partial, row) -> partial.add(present(terms, row.getAs(0)), row.getDouble(1)));
    return IntStream.range(0, topics.length).mapToDouble(cooccurrences::meanNpmi).toArray();
  }

  private static BitSet present(int[] terms, @Nullable Vector counts) {
    BitSet present = new BitSet(terms.length);
    for (int word : counts == null ? new int[0] : counts.toSparse().indices()) {
      int place = Arrays.binarySearch(terms, word);
      if (place >= 0) {
        present.set(place);
      }
    }
    return present;
  }

  private static final class Cooccurrences implements Mergeable<Cooccurrences> {
    private static final long serialVersionUID = 1L;

    private final int[][] topics;

    /** Per topic, the documents with both term i and term j &lt;= i. */
    private final double[][][] together;

    private double documents;

    Cooccurrences(int[][] topics) {
      this.topics = topics;
      together = new double[topics.length][][];
      Arrays.setAll(together, t -> new double[topics[t].length][topics[t].length]);
    }

    void add(BitSet present, double weight) {
      documents += weight;
      for (int t = 0; t < topics.length; t++) {
        for (int i = 0; i < topics[t].length; i++) {
          if (present.get(topics[t][i])) {
            for (int j = 0; j <= i; j++) {
              together[t][i][j] += present.get(topics[t][j]) ? weight : 0;
            }
          }
        }
      }
    }

    @Override
    public Cooccurrences merge(Cooccurrences other) {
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

    double meanNpmi(int topic) {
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
}
