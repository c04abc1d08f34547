package qacluster.prepare.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.ml.linalg.SparseVector;
import org.jspecify.annotations.Nullable;
import qacluster.table.WordBag;

/** Counts the words of a vocabulary, as MLlib's CountVectorizerModel does by default. */
public final class WordCounter implements Function<String[], int[]>, Serializable {
  private static final long serialVersionUID = 1L;

  private static final ThreadLocal<Tally> TALLIES = ThreadLocal.withInitial(Tally::new);
  private final HashMap<String, Integer> numbers = new HashMap<>();
  private final int size;

  public WordCounter(List<String> vocabulary) {
    size = vocabulary.size();
    for (int word = 0; word < size; word++) {
      numbers.put(vocabulary.get(word), word);
    }
  }

  /** Each word's place in the vocabulary, or −1. */
  @Override
  public int[] apply(String[] words) {
    int[] places = new int[words.length];
    Arrays.setAll(places, word -> numbers.getOrDefault(words[word], -1));
    return places;
  }

  /** Counts a {@link WordBag} or a String[]. */
  public SparseVector count(@Nullable Object words) {
    WordBag bag = WordBag.of(words);
    int[] known = bag.lookUp(this);
    Tally tally = TALLIES.get();
    tally.counts = tally.counts.length < size ? new int[size] : tally.counts;
    int distinct = 0;
    for (int entry : bag.numbers) {
      int word = known[entry];
      if (word >= 0 && tally.counts[word]++ == 0) {
        tally.seen.set(word);
        distinct++;
      }
    }
    int[] places = new int[distinct];
    double[] counts = new double[distinct];
    for (int at = 0, word = -1; at < distinct; at++) {
      word = tally.seen.nextSetBit(word + 1);
      places[at] = word;
      counts[at] = tally.counts[word];
      tally.counts[word] = 0;
    }
    tally.seen.clear();
    return new SparseVector(size, places, counts);
  }

  /** It is empty between two documents. Its bits give the words in order, quicker than a sort. */
  private static final class Tally {
    private int[] counts = {};
    private final BitSet seen = new BitSet();
  }
}
