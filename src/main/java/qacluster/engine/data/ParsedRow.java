package qacluster.engine.data;

import java.util.Arrays;

/** One input row: a point or a document, its weight, and the labels that its items start from. */
public final class ParsedRow {
  private static final int[] NONE = {};
  private static final double[] NO_VALUES = {};

  /** In place of a weight. */
  private static final double SET_ASIDE = -1;

  private static final int HASH_RADIX = 31;

  /** The size of the row's vector. */
  final int width;

  final double[] values;

  /** The word of each token, or the column of each value of a sparse point. */
  final int[] words;

  final int[] start;
  final double weight;
  private final int signature;

  ParsedRow(int width, double[] values, int[] words, int[] start, double weight, int signature) {
    this.width = width;
    this.values = values.length == 0 ? NO_VALUES : values;
    this.words = words.length == 0 ? NONE : words;
    this.start = start.length == 0 ? NONE : start;
    this.weight = weight;
    this.signature = signature;
  }

  public static ParsedRow point(double[] values) {
    return new ParsedRow(
        values.length, values, NONE, NONE, 1, signature(Arrays.hashCode(values), NONE));
  }

  /** It has the signature of its dense form. */
  public static ParsedRow sparsePoint(int width, int[] columns, double[] values) {
    int hash = 1;
    int next = 0;
    for (int entry = 0; entry < columns.length; next = columns[entry++] + 1) {
      hash = hash * radixPower(columns[entry] + 1 - next) + Double.hashCode(values[entry]);
    }
    return new ParsedRow(
        width, values, columns, NONE, 1, signature(hash * radixPower(width - next), NONE));
  }

  /** {@code words} are sorted, one for each token. */
  public static ParsedRow document(int vocabulary, int[] words) {
    return new ParsedRow(
        vocabulary, NO_VALUES, words, NONE, 1, signature(Arrays.hashCode(NO_VALUES), words));
  }

  private static int radixPower(int exponent) {
    int power = 1;
    for (int base = HASH_RADIX, rest = exponent; rest > 0; base *= base, rest >>= 1) {
      power *= rest % 2 == 1 ? base : 1;
    }
    return power;
  }

  public ParsedRow startingFrom(int[] labels) {
    return new ParsedRow(width, values, words, labels, weight, signature);
  }

  public ParsedRow weighing(double value) {
    return new ParsedRow(width, values, words, start, value, signature);
  }

  /** A row that keeps its place in the data but has no item, and so belongs to no cluster. */
  public ParsedRow setAside() {
    return new ParsedRow(width, NO_VALUES, NONE, NONE, SET_ASIDE, signature);
  }

  boolean isSetAside() {
    return weight == SET_ASIDE;
  }

  public int[] words() {
    return words;
  }

  public double[] values() {
    return values;
  }

  private static int signature(int valuesHash, int[] words) {
    return HASH_RADIX * valuesHash + Arrays.hashCode(words);
  }

  /** A hash of the vector, by which a row is recognized when it is read again. */
  public int signature() {
    return signature;
  }
}
