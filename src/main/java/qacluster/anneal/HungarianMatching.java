package qacluster.anneal;

import java.util.Arrays;

/**
 * The assignment problem on a contingency table, by the Hungarian method with shortest augmenting
 * paths in O(k³). It stands in for the O(k!) permutation sampler of section 4.2.
 */
public final class HungarianMatching {
  private final ContingencyTable table;
  private final int k;
  private final long[] rowPotentials;

  // Column k is a virtual one that holds the row being placed.
  private final long[] columnPotentials;
  private final int[] rowOf;
  private final int[] cameFrom;

  private HungarianMatching(ContingencyTable table) {
    this.table = table;
    k = table.k();
    rowPotentials = new long[k];
    columnPotentials = new long[k + 1];
    rowOf = new int[k + 1];
    cameFrom = new int[k];
    Arrays.fill(rowOf, -1);
  }

  /** A different column for each row, such that the chosen cells hold the most items. */
  public static int[] columnsOfRows(ContingencyTable table) {
    HungarianMatching matching = new HungarianMatching(table);
    for (int row = 0; row < table.k(); row++) {
      matching.place(row);
    }
    int[] columnOf = new int[table.k()];
    for (int column = 0; column < table.k(); column++) {
      columnOf[matching.rowOf[column]] = column;
    }
    return columnOf;
  }

  private void place(int newRow) {
    long[] slack = new long[k];
    Arrays.fill(slack, Long.MAX_VALUE);
    boolean[] reached = new boolean[k + 1];
    int column = k;
    rowOf[column] = newRow;
    while (rowOf[column] >= 0) {
      reached[column] = true;
      int row = rowOf[column];
      int nearest = -1;
      for (int c = 0; c < k; c++) {
        long reduced = -table.get(row, c) - rowPotentials[row] - columnPotentials[c];
        if (!reached[c] && reduced < slack[c]) {
          slack[c] = reduced;
          cameFrom[c] = column;
        }
        if (!reached[c] && (nearest < 0 || slack[c] < slack[nearest])) {
          nearest = c;
        }
      }
      long step = slack[nearest];
      for (int c = 0; c <= k; c++) {
        if (reached[c]) {
          rowPotentials[rowOf[c]] += step;
          columnPotentials[c] -= step;
        } else {
          slack[c] -= step;
        }
      }
      column = nearest;
    }
    for (; column != k; column = cameFrom[column]) {
      rowOf[column] = rowOf[cameFrom[column]];
    }
  }
}
