package qacluster.table;

import java.io.Serializable;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** What the driver learns of a run of rows that one task has packed. */
final class RowRun implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Pieces stand in the order of their keys, and then of their tasks. */
  final String key;

  long rows;

  /** The rows that were dropped count too. */
  long numbers;

  long bytes;

  /** Of each block, to know it again if it is lost and packed anew. */
  final ArrayList<Integer> checksums = new ArrayList<>();

  /** For each column, how many values are true. */
  long[] truths = {};

  /** Whether the first column holds longs that rise from row to row, and its first and last. */
  boolean rising = true;

  long first;
  long last;

  RowRun(String key) {
    this.key = key;
  }

  void count(@Nullable Object[] values) {
    truths = rows == 0 ? new long[values.length] : truths;
    for (int column = 0; column < values.length; column++) {
      truths[column] += values[column] instanceof Boolean truth && truth ? 1 : 0;
    }
    if (values[0] instanceof Long whole && (rows == 0 || whole > last)) {
      first = rows == 0 ? whole : first;
      last = whole;
    } else {
      rising = false;
    }
    rows++;
    numbers++;
  }
}
