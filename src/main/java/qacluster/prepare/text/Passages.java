package qacluster.prepare.text;

import java.util.Arrays;
import java.util.List;

/**
 * Takes known passages out of documents. It goes by shingles, runs of {@link #SHINGLE} words, so a
 * passage that is cut short or changed in one place goes too.
 */
public final class Passages implements WordEdit {
  private static final long serialVersionUID = 1L;

  static final int SHINGLE = 10;
  private static final long BASE = 0x9E3779B97F4A7C15L;

  /** Sorted. */
  private final long[] shingles;

  /** Each has blanks between its words. */
  public Passages(List<String> passages) {
    this(
        passages.stream()
            .flatMapToLong(passage -> Arrays.stream(shinglesOf(passage.split(" ", -1))))
            .sorted()
            .toArray());
  }

  Passages(long[] shingles) {
    this.shingles = shingles;
  }

  /** A word of a list may have blanks of its own. */
  static String spelt(String word) {
    return word.replace(' ', '\u00a0');
  }

  /** The hash of the shingle that begins at each word. */
  static long[] shinglesOf(String[] words) {
    long[] hashes = new long[words.length];
    Arrays.setAll(hashes, at -> spelt(words[at]).hashCode());
    int count = Math.max(0, words.length - SHINGLE + 1);
    for (int first = 0; first < count; first++) {
      for (int at = first + 1; at < first + SHINGLE; at++) {
        hashes[first] = hashes[first] * BASE + hashes[at];
      }
    }
    return Arrays.copyOf(hashes, count);
  }

  boolean has(long shingle) {
    return Arrays.binarySearch(shingles, shingle) >= 0;
  }

  /** The words that belong to no passage. */
  String[] rest(String[] words) {
    long[] own = shinglesOf(words);
    String[] rest = new String[words.length];
    int count = 0;
    for (int at = 0, coveredUpTo = 0; at < words.length; at++) {
      if (at < own.length && has(own[at])) {
        coveredUpTo = at + SHINGLE;
      }
      if (at >= coveredUpTo) {
        rest[count++] = words[at];
      }
    }
    return Arrays.copyOf(rest, count);
  }

  /** A document that is nothing but passages keeps its words. */
  @Override
  public String[] apply(String[] words) {
    String[] rest = rest(words);
    return rest.length == 0 ? words : rest;
  }
}
