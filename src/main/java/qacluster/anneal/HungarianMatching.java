package qacluster.anneal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The assignment problem on a contingency table, by the Hungarian method with shortest augmenting
 * paths. It follows only cells above 0, so a row whose best column is free costs no more than its
 * length. It stands in for the O(k!) permutation sampler of section 4.2.
 */
public final class HungarianMatching {
  private final ContingencyTable table;
  private final int k;

  // Column k + r is a virtual one in which row r can stay unmatched, for no items.
  private final long[] rowPotentials;
  private final long[] columnPotentials;
  private final int[] rowOf;
  private final int[] columnOf;

  /** A column that the search has come to from {@code row}. */
  private record Step(long distance, int column, int row) {}

  private HungarianMatching(ContingencyTable table) {
    this.table = table;
    k = table.k();
    rowPotentials = new long[k];
    columnPotentials = new long[2 * k];
    rowOf = new int[2 * k];
    columnOf = new int[k];
    Arrays.fill(rowOf, -1);
    Arrays.fill(columnOf, -1);
  }

  /** A different column for each row, such that the chosen cells hold the most items. */
  public static int[] columnsOfRows(ContingencyTable table) {
    HungarianMatching matching = new HungarianMatching(table);
    int k = table.k();
    IntStream.range(0, k).forEach(matching::place);
    PrimitiveIterator.OfInt free =
        IntStream.range(0, k).filter(column -> matching.rowOf[column] < 0).iterator();
    return Arrays.stream(matching.columnOf)
        .map(column -> column < k ? column : free.nextInt())
        .toArray();
  }

  /** Dijkstra's search for the nearest free column. Of equals, a free one comes first. */
  private void place(int newRow) {
    PriorityQueue<Step> frontier =
        new PriorityQueue<>(
            Comparator.comparingLong(Step::distance)
                .thenComparing(step -> rowOf[step.column()] >= 0)
                .thenComparingInt(Step::column)
                .thenComparingInt(Step::row));
    Map<Integer, Step> reached = new HashMap<>();
    Step last = new Step(0, -1, -1);
    for (int row = newRow; row >= 0; row = rowOf[last.column()]) {
      long base = last.distance() - rowPotentials[row];
      frontier.add(new Step(base - columnPotentials[k + row], k + row, row));
      for (int entry = table.start(row); entry < table.end(row); entry++) {
        int column = table.column(entry);
        frontier.add(new Step(base - table.count(entry) - columnPotentials[column], column, row));
      }
      do {
        last = frontier.remove();
      } while (reached.putIfAbsent(last.column(), last) != null);
    }
    rowPotentials[newRow] += last.distance();
    for (Step step : reached.values()) {
      if (rowOf[step.column()] >= 0) {
        rowPotentials[rowOf[step.column()]] += last.distance() - step.distance();
        columnPotentials[step.column()] -= last.distance() - step.distance();
      }
    }
    for (Step step = last; step != null; ) {
      int vacated = columnOf[step.row()];
      columnOf[step.row()] = step.column();
      rowOf[step.column()] = step.row();
      step = reached.get(vacated);
    }
  }
}
