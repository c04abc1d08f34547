package qacluster.table;

/**
 * The byte before each value of a {@link Block}. Blocks live within one job, and are never stored.
 */
final class ValueKind {
  static final byte NULL = 0;
  static final byte FALSE = 1;
  static final byte TRUE = 2;
  static final byte INT = 3;
  static final byte LONG = 4;
  static final byte DOUBLE = 5;
  static final byte ROW_NUMBER = 6;

  /** From here on the length in bytes follows, so that a reader can pass over the value. */
  static final byte TEXT = 7;

  static final byte DENSE = 8;
  static final byte SPARSE = 9;

  /** Numbers in the column's dictionary, which ends the column. */
  static final byte WORDS = 10;

  /** The same, for words that come and go as a {@link WordBag}. */
  static final byte BAG = 11;

  private ValueKind() {}
}
