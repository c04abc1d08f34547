package qacluster.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Words as their numbers in a dictionary. The rows of a block share theirs, so that whoever looks
 * words up does so once for each of its entries and not for each token.
 */
public final class WordBag {
  public final String[] dictionary;
  public final int[] numbers;

  WordBag(String[] dictionary, int[] numbers) {
    this.dictionary = dictionary;
    this.numbers = numbers;
  }

  /** Of a bag, a String[] of words, or null for none. */
  public static WordBag of(@Nullable Object words) {
    if (words instanceof WordBag bag) {
      return bag;
    }
    String[] list = words == null ? new String[0] : (String[]) words;
    int[] places = new int[list.length];
    Arrays.setAll(places, token -> token);
    return new WordBag(list, places);
  }

  public String[] words() {
    String[] words = new String[numbers.length];
    Arrays.setAll(words, token -> dictionary[numbers[token]]);
    return words;
  }

  /** Remembers what a function has made of the last dictionary. Each task needs its own. */
  public static final class Lookup<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient String @Nullable [] last;
    private transient @Nullable T table;

    public T of(WordBag bag, Function<String[], T> make) {
      if (table == null || bag.dictionary != last) {
        last = bag.dictionary;
        table = make.apply(last);
      }
      return table;
    }
  }
}
