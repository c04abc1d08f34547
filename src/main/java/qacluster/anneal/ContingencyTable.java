package qacluster.anneal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import qacluster.model.Buckets;
import qacluster.model.Labels;

/**
 * The k × k table Y(σ) Y(σ′)ᵀ: how many items have each pair of labels in two assignments. Only
 * cells above 0 are stored, row by row, since at a large k there are few.
 */
public final class ContingencyTable implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With more cells than this for each item, sorting the items is quicker than counting. */
  private static final int CELLS_PER_ITEM = 32;

  private final int[] starts;
  private final int[] columns;
  private final int[] counts;

  private ContingencyTable(int[] starts, int[] columns, int[] counts) {
    this.starts = starts;
    this.columns = columns;
    this.counts = counts;
  }

  /** From all cells, row by row. */
  public static ContingencyTable ofCells(int k, int[] cells) {
    Builder table = new Builder(k, (int) Arrays.stream(cells).filter(count -> count > 0).count());
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > 0) {
        table.add(cell, cells[cell]);
      }
    }
    return table.build();
  }

  public static ContingencyTable of(Labels rows, Labels columns, int k) {
    int items = rows.size();
    if (k * k / CELLS_PER_ITEM <= items) {
      int[] cells = new int[k * k];
      for (int item = 0; item < items; item++) {
        cells[rows.get(item) * k + columns.get(item)]++;
      }
      return ofCells(k, cells);
    }
    int[] cellOfItem = new int[items];
    Arrays.setAll(cellOfItem, item -> rows.get(item) * k + columns.get(item));
    Arrays.sort(cellOfItem);
    Builder table = new Builder(k, items);
    for (int cell : cellOfItem) {
      table.add(cell, 1);
    }
    return table.build();
  }

  public int k() {
    return starts.length - 1;
  }

  /** The row's first entry. Entries are in the order of their columns. */
  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return starts[row + 1];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public int count(int entry) {
    return counts[entry];
  }

  public int get(int row, int column) {
    int entry = Arrays.binarySearch(columns, start(row), end(row), column);
    return entry < 0 ? 0 : counts[entry];
  }

  /** The table of both tables' items together. */
  public ContingencyTable plus(ContingencyTable other) {
    int k = k();
    Builder sum = new Builder(k, counts.length + other.counts.length);
    for (int row = 0; row < k; row++) {
      for (int own = start(row), its = other.start(row); own < end(row) || its < other.end(row); ) {
        if (its == other.end(row) || (own < end(row) && columns[own] <= other.columns[its])) {
          sum.add(row * k + columns[own], counts[own++]);
        } else {
          sum.add(row * k + other.columns[its], other.counts[its++]);
        }
      }
    }
    return sum.build();
  }

  /** With zeros in one column. */
  public ContingencyTable withoutColumn(int excluded) {
    Builder rest = new Builder(k(), counts.length);
    for (int row = 0; row < k(); row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        if (columns[entry] != excluded) {
          rest.add(row * k() + columns[entry], counts[entry]);
        }
      }
    }
    return rest.build();
  }

  public ContingencyTable transposed() {
    int[] rowOfEntry = new int[counts.length];
    for (int row = 0; row < k(); row++) {
      Arrays.fill(rowOfEntry, start(row), end(row), row);
    }
    Buckets byColumn = new Buckets(columns, k());
    return new ContingencyTable(
        IntStream.rangeClosed(0, k()).map(byColumn::start).toArray(),
        IntStream.range(0, counts.length).map(at -> rowOfEntry[byColumn.member(at)]).toArray(),
        IntStream.range(0, counts.length).map(at -> counts[byColumn.member(at)]).toArray());
  }

  public double[] rowSums() {
    double[] sums = new double[k()];
    for (int row = 0; row < sums.length; row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        sums[row] += counts[entry];
      }
    }
    return sums;
  }

  public double[] columnSums() {
    double[] sums = new double[k()];
    for (int entry = 0; entry < counts.length; entry++) {
      sums[columns[entry]] += counts[entry];
    }
    return sums;
  }

  /** The first column but {@code excluded} with the row's largest cell; −1 if all those are 0. */
  public int leader(int row, int excluded) {
    int leader = -1;
    for (int entry = start(row), most = 0; entry < end(row); entry++) {
      if (counts[entry] > most && columns[entry] != excluded) {
        most = counts[entry];
        leader = columns[entry];
      }
    }
    return leader;
  }

  /** For each row, the first column with its largest cell. */
  public int[] rowLeaders() {
    return IntStream.range(0, k()).map(row -> Math.max(0, leader(row, -1))).toArray();
  }

  /** The purity s̃(rows, columns) of section 4.2. It is not symmetric. */
  public double purity() {
    int[] leaders = rowLeaders();
    double matched = 0;
    for (int row = 0; row < leaders.length; row++) {
      matched += get(row, leaders[row]);
    }
    return matched / Math.max(Arrays.stream(rowSums()).sum(), 1);
  }

  /** Takes cells in rising order, and adds up repeats. */
  private static final class Builder {
    private final int k;
    private final int[] starts;
    private final int[] columns;
    private final int[] counts;
    private int size;
    private int lastCell = -1;

    Builder(int k, int capacity) {
      this.k = k;
      starts = new int[k + 1];
      columns = new int[capacity];
      counts = new int[capacity];
    }

    void add(int cell, int count) {
      if (cell != lastCell) {
        lastCell = cell;
        starts[cell / k + 1]++;
        columns[size++] = cell % k;
      }
      counts[size - 1] = Math.addExact(counts[size - 1], count);
    }

    ContingencyTable build() {
      for (int row = 0; row < k; row++) {
        starts[row + 1] += starts[row];
      }
      return new ContingencyTable(
          starts, Arrays.copyOf(columns, size), Arrays.copyOf(counts, size));
    }
  }
}
