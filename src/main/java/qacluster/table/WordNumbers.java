package qacluster.table;

import java.util.ArrayList;
import java.util.List;

/**
 * Numbers words in the order of their first use. Most words fit into their key, so finding one
 * reads a single place in memory, where a HashMap reads several.
 */
final class WordNumbers {
  private static final int LETTER_BITS = 7;
  private static final int LETTERS_IN_A_KEY = (Long.SIZE - 1) / LETTER_BITS;

  /** Pairs of a key and a word's number plus 1, or 0. At most half are filled. */
  private long[] slots = new long[4];

  private final List<String> words = new ArrayList<>();

  int size() {
    return words.size();
  }

  String word(int number) {
    return words.get(number);
  }

  int numberOf(String word) {
    long key = keyOf(word);
    int slot = slotOf(key, word);
    if (slots[slot + 1] > 0) {
      return (int) slots[slot + 1] - 1;
    }
    words.add(word);
    slots[slot] = key;
    slots[slot + 1] = words.size();
    if (4 * words.size() == slots.length) {
      grow();
    }
    return words.size() - 1;
  }

  /**
   * The letters of a short word in ASCII. Any other word has a negative key, which it may share.
   */
  private static long keyOf(String word) {
    long key = 0;
    boolean fits = word.length() <= LETTERS_IN_A_KEY;
    for (int at = 0; fits && at < word.length(); at++) {
      char letter = word.charAt(at);
      fits = letter > 0 && letter < 1 << LETTER_BITS;
      key = key << LETTER_BITS | letter;
    }
    return fits ? key : word.hashCode() | Long.MIN_VALUE;
  }

  private int slotOf(long key, String word) {
    // Similar words have close keys, which the golden ratio spreads.
    int slot =
        (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots.length - 1)) & ~1;
    while (slots[slot + 1] > 0
        && (slots[slot] != key || (key < 0 && !word.equals(word((int) slots[slot + 1] - 1))))) {
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int at = 0; at < old.length; at += 2) {
      if (old[at + 1] > 0) {
        System.arraycopy(old, at, slots, slotOf(old[at], word((int) old[at + 1] - 1)), 2);
      }
    }
  }
}
