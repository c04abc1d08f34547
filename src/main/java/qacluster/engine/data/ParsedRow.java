package qacluster.engine.data;

import java.util.Arrays;

/** One input row: a point or a document, and the labels that its items start from. */
public final class ParsedRow {

  private static final int[] NONE = {};
  private static final double[] NO_VALUES = {};

  /** The size of the row's vector. */
  final int width;

  final double[] values;
  final int[] words;
  final int[] start;

  private ParsedRow(int width, double[] values, int[] words, int[] start) {
    this.width = width;
    this.values = values;
    this.words = words;
    this.start = start;
  }

  public static ParsedRow point(double[] values) {
    return new ParsedRow(values.length, values, NONE, NONE);
  }

  /** {@code words} are sorted, one for each token. */
  public static ParsedRow document(int vocabulary, int[] words) {
    return new ParsedRow(vocabulary, NO_VALUES, words, NONE);
  }

  /** With arrays of these lengths, to be filled. */
  static ParsedRow blank(int width, int values, int words, int start) {
    return new ParsedRow(
        width,
        values == 0 ? NO_VALUES : new double[values],
        words == 0 ? NONE : new int[words],
        start == 0 ? NONE : new int[start]);
  }

  public ParsedRow startingFrom(int[] labels) {
    return new ParsedRow(width, values, words, labels);
  }

  public int[] words() {
    return words;
  }

  /** A hash of the content, by which a row is recognized when it is read again. */
  public int signature() {
    return 31 * Arrays.hashCode(values) + Arrays.hashCode(words);
  }
}
