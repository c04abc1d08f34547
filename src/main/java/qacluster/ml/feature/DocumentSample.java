package qacluster.ml.feature;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.annotation.Private;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import qacluster.RowLimits;
import qacluster.table.OrderedReduction;
import qacluster.table.WordBag;

/**
 * Documents for the driver to look at: no two equal, and the same in any partitioning. A document
 * is chosen by the hash of its words.
 *
 * @hidden
 */
@Private
public final class DocumentSample {
  /** Enough to show what many documents share. */
  public static final int USUAL_WORDS = 500_000;

  /** Of a longer document, the first and last words stand for it. */
  private static final int MAX_WORDS = 50_000;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private DocumentSample() {}

  /** About so many words. The rows have a list of words, and a weight or null. */
  public static List<String[]> of(JavaRDD<Row> rows, String weightCol, int words) {
    // Without this count, every partition would have to send a whole sample.
    long all =
        OrderedReduction.of(
            rows,
            "Count the documents' words",
            OrderedReduction.<Row, long[]>filling(
                () -> new long[1],
                (sum, row) -> sum[0] += Math.min(MAX_WORDS, WordBag.of(row.get(0)).numbers.length)),
            (earlier, later) -> new long[] {earlier[0] + later[0]})[0];
    double limit = 0x1p63 * words / (double) Math.max(1, all);
    TreeMap<Long, String[]> sample =
        OrderedReduction.of(
            rows,
            "Sample the documents",
            OrderedReduction.<Row, TreeMap<Long, String[]>>filling(
                TreeMap::new,
                (some, row) -> {
                  WordBag bag = WordBag.of(row.get(0));
                  long hash = hash(bag);
                  if ((double) hash <= limit && RowLimits.weight(row.get(1), weightCol) > 0) {
                    some.computeIfAbsent(hash, unused -> ends(bag.words()));
                  }
                }),
            (earlier, later) -> {
              earlier.putAll(later);
              return earlier;
            });
    return List.copyOf(sample.values());
  }

  /** Not negative. */
  private static long hash(WordBag bag) {
    long hash = 0;
    for (int entry : bag.numbers) {
      hash = (Long.rotateLeft(hash, 29) + bag.dictionary[entry].hashCode() + 1) * GOLDEN_RATIO;
    }
    return new SplittableRandom(hash).nextLong() >>> 1;
  }

  private static String[] ends(String[] words) {
    return words.length <= MAX_WORDS
        ? words
        : ArrayUtils.addAll(
            Arrays.copyOf(words, MAX_WORDS / 2),
            Arrays.copyOfRange(words, words.length - MAX_WORDS / 2, words.length));
  }
}
