package qacluster.engine.data;

import java.util.Arrays;

/**
 * One input row: a point or a document, its weight, and the labels that its items start from.
 *
 * @param width the size of the row's vector
 * @param words the word of each token, or the column of each value of a sparse point
 * @param signature a hash of the vector, by which a row is recognized when it is read again
 */
public record ParsedRow(
    int width, double[] values, int[] words, int[] start, double weight, int signature) {
  static final int[] NONE = {};
  static final double[] NO_VALUES = {};

  /** In place of a weight. */
  private static final double SET_ASIDE = -1;

  private static final int HASH_RADIX = 31;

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
  public static ParsedRow setAside(int width, int signature) {
    return new ParsedRow(width, NO_VALUES, NONE, NONE, SET_ASIDE, signature);
  }

  public boolean isSetAside() {
    return weight == SET_ASIDE;
  }

  private static int signature(int valuesHash, int[] words) {
    return HASH_RADIX * valuesHash + Arrays.hashCode(words);
  }
}
