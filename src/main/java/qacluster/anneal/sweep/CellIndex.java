package qacluster.anneal.sweep;

/** Numbers the cells of a k × k table as they come into use, by open addressing. */
final class CellIndex {
  /** The number of every cell that is not in use. */
  static final int ABSENT = 0;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private long[] keys;
  private int[] numbers;
  private int size;

  CellIndex(int expected) {
    keys = new long[4 * Integer.highestOneBit(Math.max(1, expected))];
    numbers = new int[keys.length];
  }

  int find(int row, int column) {
    return numbers[bucket(key(row, column))];
  }

  /** The cell's number, which is the next one if it had none. */
  int claim(int row, int column) {
    if (4L * size >= 3L * keys.length) {
      grow();
    }
    int bucket = bucket(key(row, column));
    if (numbers[bucket] == ABSENT) {
      keys[bucket] = key(row, column);
      numbers[bucket] = ++size;
    }
    return numbers[bucket];
  }

  private static long key(int row, int column) {
    return (long) row << Integer.SIZE | column;
  }

  private int bucket(long key) {
    int mask = keys.length - 1;
    int bucket = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
    while (numbers[bucket] != ABSENT && keys[bucket] != key) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[2 * oldKeys.length];
    numbers = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldNumbers[old] != ABSENT) {
        int bucket = bucket(oldKeys[old]);
        keys[bucket] = oldKeys[old];
        numbers[bucket] = oldNumbers[old];
      }
    }
  }
}
