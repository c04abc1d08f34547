package qacluster.table;

import java.util.Arrays;

/**
 * Numbers words in the order of their first use. Its three arrays stay in the processor's cache,
 * where a HashMap misses it several times for each token.
 */
final class WordNumbers {
  /** A word's number plus 1, or 0. At most half are filled. */
  private int[] slots = new int[2];

  private int[] starts = new int[2];
  private char[] letters = {};
  private int size;

  int size() {
    return size;
  }

  String word(int number) {
    return new String(letters, starts[number], starts[number + 1] - starts[number]);
  }

  int numberOf(String word) {
    int slot = slotOf(word);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    int end = Math.addExact(starts[size], word.length());
    letters =
        end > letters.length ? Arrays.copyOf(letters, Math.max(end, 2 * letters.length)) : letters;
    word.getChars(0, word.length(), letters, starts[size]);
    starts[++size] = end;
    slots[slot] = size;
    if (2 * size == slots.length) {
      grow();
    }
    return size - 1;
  }

  private int slotOf(String word) {
    // Similar words have close hashes, which the golden ratio spreads.
    int slot = (word.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    while (slots[slot] > 0 && !isAt(word, slots[slot] - 1)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean isAt(String word, int number) {
    int start = starts[number];
    if (starts[number + 1] - start != word.length()) {
      return false;
    }
    for (int at = 0; at < word.length(); at++) {
      if (letters[start + at] != word.charAt(at)) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    starts = Arrays.copyOf(starts, slots.length / 2 + 1);
    for (int number = 0; number < size; number++) {
      slots[slotOf(word(number))] = number + 1;
    }
  }
}
