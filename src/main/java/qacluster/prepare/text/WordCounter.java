package qacluster.prepare.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;

/** Counts the words of a vocabulary, as MLlib's CountVectorizerModel does by default. */
public final class WordCounter implements Serializable {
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
  public int[] numbersOf(String[] words) {
    int[] places = new int[words.length];
    Arrays.setAll(places, word -> numbers.getOrDefault(words[word], -1));
    return places;
  }

  public SparseVector count(String[] words) {
    return tally(numbersOf(words));
  }

  /** For the entries of a dictionary whose {@link #numbersOf} are known. */
  public SparseVector count(int[] entries, int[] numbersOfEntries) {
    int[] places = new int[entries.length];
    Arrays.setAll(places, token -> numbersOfEntries[entries[token]]);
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
