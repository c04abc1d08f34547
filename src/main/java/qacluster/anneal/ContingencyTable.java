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

  /** With more cells than this for each item, the table is counted one row at a time. */
  private static final int CELLS_PER_ITEM = 4;

  private static final int MAX_COUNTED_CELLS = 1 << 22;

  /** Billions of tokens overflow an int. A count shares a long with its column, above it. */
  private static final int COUNT_BITS = 44;

  private final int[] starts;
  private final long[] entries;

  private ContingencyTable(int[] starts, long[] entries) {
    this.starts = starts;
    this.entries = entries;
  }

  /** From all cells, row by row. */
  public static ContingencyTable ofCells(int k, int[] cells) {
    Builder table = new Builder(k, (int) Arrays.stream(cells).filter(count -> count > 0).count());
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > 0) {
        table.add(cell / k, cell % k, cells[cell]);
      }
    }
    return table.build();
  }

  public static ContingencyTable of(Labels rows, Labels columns, int k) {
    int items = rows.size();
    if ((long) k * k <= Math.min((long) CELLS_PER_ITEM * items, MAX_COUNTED_CELLS)) {
      int[] cells = new int[k * k];
      for (int item = 0; item < items; item++) {
        cells[rows.get(item) * k + columns.get(item)]++;
      }
      return ofCells(k, cells);
    }
    Buckets byRow = new Buckets(rows.toArray(), k);
    int[] counts = new int[k];
    int[] filled = new int[k];
    Builder table = new Builder(k, items);
    for (int row = 0; row < k; row++) {
      int cells = 0;
      for (int at = byRow.start(row); at < byRow.end(row); at++) {
        int column = columns.get(byRow.member(at));
        if (counts[column]++ == 0) {
          filled[cells++] = column;
        }
      }
      Arrays.sort(filled, 0, cells);
      for (int cell = 0; cell < cells; cell++) {
        table.add(row, filled[cell], counts[filled[cell]]);
        counts[filled[cell]] = 0;
      }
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
    return (int) (entries[entry] >>> COUNT_BITS);
  }

  public long count(int entry) {
    return entries[entry] & ((1L << COUNT_BITS) - 1);
  }

  public long get(int row, int column) {
    // No count is 0, so the search ends just before the cell.
    int entry = -1 - Arrays.binarySearch(entries, start(row), end(row), entry(column, 0));
    return entry < end(row) && column(entry) == column ? count(entry) : 0;
  }

  private static long entry(int column, long count) {
    return (long) column << COUNT_BITS | count;
  }

  /** The table of both tables' items together. */
  public ContingencyTable plus(ContingencyTable other) {
    int k = k();
    Builder sum = new Builder(k, entries.length + other.entries.length);
    for (int row = 0; row < k; row++) {
      for (int own = start(row), its = other.start(row); own < end(row) || its < other.end(row); ) {
        if (its == other.end(row) || (own < end(row) && column(own) <= other.column(its))) {
          sum.add(row, column(own), count(own++));
        } else {
          sum.add(row, other.column(its), other.count(its++));
        }
      }
    }
    return sum.build();
  }

  /** With zeros in one column. */
  public ContingencyTable withoutColumn(int excluded) {
    Builder rest = new Builder(k(), entries.length);
    for (int row = 0; row < k(); row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        if (column(entry) != excluded) {
          rest.add(row, column(entry), count(entry));
        }
      }
    }
    return rest.build();
  }

  public ContingencyTable transposed() {
    int[] rowOfEntry = new int[entries.length];
    for (int row = 0; row < k(); row++) {
      Arrays.fill(rowOfEntry, start(row), end(row), row);
    }
    Buckets byColumn =
        new Buckets(IntStream.range(0, entries.length).map(this::column).toArray(), k());
    return new ContingencyTable(
        IntStream.rangeClosed(0, k()).map(byColumn::start).toArray(),
        IntStream.range(0, entries.length)
            .map(byColumn::member)
            .mapToLong(old -> entry(rowOfEntry[old], count(old)))
            .toArray());
  }

  public double[] rowSums() {
    double[] sums = new double[k()];
    for (int row = 0; row < sums.length; row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        sums[row] += count(entry);
      }
    }
    return sums;
  }

  public double[] columnSums() {
    double[] sums = new double[k()];
    for (int entry = 0; entry < entries.length; entry++) {
      sums[column(entry)] += count(entry);
    }
    return sums;
  }

  /** The first column but {@code excluded} with the row's largest cell; −1 if all those are 0. */
  public int leader(int row, int excluded) {
    int leader = -1;
    long most = 0;
    for (int entry = start(row); entry < end(row); entry++) {
      if (count(entry) > most && column(entry) != excluded) {
        most = count(entry);
        leader = column(entry);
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
    private final long[] entries;
    private int size;
    private int lastRow = -1;
    private int lastColumn;

    Builder(int k, int capacity) {
      this.k = k;
      starts = new int[k + 1];
      entries = new long[capacity];
    }

    void add(int row, int column, long count) {
      if (row != lastRow || column != lastColumn) {
        lastRow = row;
        lastColumn = column;
        starts[row + 1]++;
        entries[size++] = entry(column, 0);
      }
      entries[size - 1] += count;
    }

    ContingencyTable build() {
      for (int row = 0; row < k; row++) {
        starts[row + 1] += starts[row];
      }
      return new ContingencyTable(starts, Arrays.copyOf(entries, size));
    }
  }
}
