package qacluster.anneal;

import java.io.Serializable;
import java.util.Arrays;
import qacluster.model.Labels;

/** The k × k table Y(σ) Y(σ′)ᵀ: how many items have each pair of labels in two assignments. */
public final class ContingencyTable implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int k;
  private final int[] cells;

  /** Wraps cells stored row by row. */
  public ContingencyTable(int k, int[] cells) {
    this.k = k;
    this.cells = cells;
  }

  public static ContingencyTable of(Labels rows, Labels columns, int k) {
    int[] cells = new int[k * k];
    for (int item = 0, items = rows.size(); item < items; item++) {
      cells[rows.get(item) * k + columns.get(item)]++;
    }
    return new ContingencyTable(k, cells);
  }

  public int k() {
    return k;
  }

  public int get(int row, int column) {
    return cells[row * k + column];
  }

  /** Row by row; not a copy. */
  public int[] cells() {
    return cells;
  }

  public ContingencyTable transposed() {
    int[] flipped = new int[cells.length];
    Arrays.setAll(flipped, at -> cells[at % k * k + at / k]);
    return new ContingencyTable(k, flipped);
  }

  public double[] rowSums() {
    double[] sums = new double[k];
    for (int at = 0; at < cells.length; at++) {
      sums[at / k] += cells[at];
    }
    return sums;
  }

  public double[] columnSums() {
    double[] sums = new double[k];
    for (int at = 0; at < cells.length; at++) {
      sums[at % k] += cells[at];
    }
    return sums;
  }

  /** For each row, the first column with its largest cell. */
  public int[] rowLeaders() {
    int[] leaders = new int[k];
    for (int row = 0; row < k; row++) {
      for (int column = 1; column < k; column++) {
        leaders[row] = get(row, column) > get(row, leaders[row]) ? column : leaders[row];
      }
    }
    return leaders;
  }

  /** The purity s̃(rows, columns) of section 4.2. It is not symmetric. */
  public double purity() {
    double matched = 0;
    for (int row = 0; row < k; row++) {
      matched += Arrays.stream(cells, row * k, (row + 1) * k).max().orElse(0);
    }
    return matched / Math.max(Arrays.stream(rowSums()).sum(), 1);
  }
}
