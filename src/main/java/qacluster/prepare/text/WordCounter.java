package qacluster.prepare.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.ml.linalg.SparseVector;
import org.jspecify.annotations.Nullable;
import qacluster.table.WordBag;

/** Counts the words of a vocabulary, as MLlib's CountVectorizerModel does by default. */
public final class WordCounter implements Function<String[], int[]>, Serializable {
  private static final long serialVersionUID = 1L;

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
    int[] places = new int[bag.numbers.length];
    Arrays.setAll(places, token -> known[bag.numbers[token]]);
    return tally(places);
  }

  private SparseVector tally(int[] known) {
    int tokens = 0;
    for (int place : known) {
      if (place >= 0) {
        known[tokens++] = place;
      }
    }
    Arrays.sort(known, 0, tokens);
    double[] counts = new double[tokens];
    int distinct = 0;
    for (int token = 0; token < tokens; token++) {
      if (distinct == 0 || known[token] != known[distinct - 1]) {
        known[distinct++] = known[token];
      }
      counts[distinct - 1]++;
    }
    return new SparseVector(size, Arrays.copyOf(known, distinct), Arrays.copyOf(counts, distinct));
  }
}
