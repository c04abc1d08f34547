package qacluster.table;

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
  private final LastLookup last;

  /** The bags of a dictionary share this. One thread reads them all. */
  static final class LastLookup {
    private @Nullable Object by;
    private @Nullable Object found;
  }

  WordBag(String[] dictionary, int[] numbers, LastLookup last) {
    this.dictionary = dictionary;
    this.numbers = numbers;
    this.last = last;
  }

  /** Of a bag, a String[] of words, or null for none. */
  public static WordBag of(@Nullable Object words) {
    if (words instanceof WordBag bag) {
      return bag;
    }
    String[] list = words == null ? new String[0] : (String[]) words;
    int[] places = new int[list.length];
    Arrays.setAll(places, token -> token);
    return new WordBag(list, places, new LastLookup());
  }

  public String[] words() {
    String[] words = new String[numbers.length];
    Arrays.setAll(words, token -> dictionary[numbers[token]]);
    return words;
  }

  /** What a function makes of the dictionary. It is kept while the same object asks. */
  @SuppressWarnings("unchecked") // That object has made it.
  public <T> T lookUp(Function<String[], T> lookup) {
    if (last.found == null || last.by != lookup) {
      last.by = lookup;
      last.found = lookup.apply(dictionary);
    }
    return (T) last.found;
  }
}
