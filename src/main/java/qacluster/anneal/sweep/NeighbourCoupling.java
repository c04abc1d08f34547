package qacluster.anneal.sweep;

import java.util.Arrays;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.Similarity;
import qacluster.model.CouplingTerm;
import qacluster.model.Labels;
import qacluster.model.kernel.Kernels;

/**
 * One neighbour's term of equation 12, kept current as the own labels change.
 *
 * <p>With C[own][neighbour] and the item taken out, label c raises the purity by 1/n exactly when
 * C[c][the neighbour's label of the item] is a maximum of row c. That is tabled with one row per
 * neighbour's label, so a draw reads it in O(k) and most moves update it in O(1).
 */
public final class NeighbourCoupling implements CouplingTerm {
  private static final int TIED = Integer.MAX_VALUE;

  private final Labels labels;
  private final int k;
  private final int stride;
  private final int[] cells;
  private final boolean follows;

  /** For each own cluster, the one neighbour's label that it gains by, or {@link #TIED}. */
  private final int[] leaders;

  /** For each own cluster, at least its second largest cell. */
  private final int[] rivals;

  private final float[] gains;

  /** For each neighbour's label, the clusters that gain by it, closed by −1. */
  private final int[][] gainers;

  /** What the table holds without a gain, and with one. */
  private final float[] values = {0, 1};

  /** {@code table} has the own labels in its rows, and covers all shards. */
  public NeighbourCoupling(Labels labels, ContingencyTable table, Similarity similarity) {
    this.labels = labels;
    k = table.k();
    stride = Kernels.stride(k);
    cells = table.cells().clone();
    follows = similarity == Similarity.PURITY;
    leaders = follows ? new int[k] : HungarianMatching.columnsOfRows(table);
    rivals = new int[k];
    gains = new float[k * stride];
    gainers = new int[k][];
    Arrays.setAll(gainers, label -> new int[] {-1, -1});
  }

  @Override
  public void express(float without, float with) {
    values[0] = without;
    values[1] = with;
    Arrays.fill(gains, without);
    for (int[] list : gainers) {
      list[0] = -1;
    }
    for (int cluster = 0; cluster < k; cluster++) {
      if (follows) {
        rescan(cluster);
      } else {
        set(leaders[cluster], cluster, with);
      }
    }
  }

  float[] rows() {
    return gains;
  }

  /** Where the item's row of {@link #rows} starts. It is right for all clusters but its own. */
  int rowAt(int item) {
    return labels.get(item) * stride;
  }

  /** With the item taken out, its cell is still a maximum only if it led alone. */
  @Override
  public float own(int item, int own) {
    return values[same(leaders[own], labels.get(item))];
  }

  @Override
  public int[] gainers(int item) {
    return gainers[labels.get(item)];
  }

  @Override
  public void move(int item, int from, int to) {
    if (follows) {
      int label = labels.get(item);
      change(from, label, -1);
      change(to, label, 1);
    }
  }

  private void change(int cluster, int label, int step) {
    int count = cells[cluster * k + label] += step;
    int leader = leaders[cluster];
    rivals[cluster] = Math.max(rivals[cluster], count & (same(label, leader) - 1));
    if (leader == TIED || cells[cluster * k + leader] <= rivals[cluster]) {
      rescan(cluster);
    }
  }

  private void rescan(int cluster) {
    int row = cluster * k;
    int leader = 0;
    int rival = 0;
    for (int label = 1; label < k; label++) {
      rival = Math.max(rival, Math.min(cells[row + label], cells[row + leader]));
      leader = cells[row + label] > cells[row + leader] ? label : leader;
    }
    int most = cells[row + leader];
    for (int label = 0; label < k; label++) {
      set(label, cluster, values[same(cells[row + label], most)]);
    }
    leaders[cluster] = most > rival ? leader : TIED;
    rivals[cluster] = rival;
  }

  /** 1 if two numbers that are not negative are equal, else 0. A branch would be a coin toss. */
  private static int same(int one, int other) {
    return ((one ^ other) - 1) >>> 31;
  }

  private void set(int label, int cluster, float value) {
    if (gains[label * stride + cluster] == value) {
      return;
    }
    gains[label * stride + cluster] = value;
    int[] list = gainers[label];
    int end = 0;
    for (int at = 0; list[at] >= 0; at++) {
      if (list[at] != cluster) {
        list[end++] = list[at];
      }
    }
    if (value == values[1]) {
      list[end++] = cluster;
    }
    if (end == list.length) {
      gainers[label] = Arrays.copyOf(list, 2 * end);
    }
    gainers[label][end] = -1;
  }
}
