package qacluster.anneal.sweep;

import java.util.Arrays;
import qacluster.anneal.Contingency;
import qacluster.anneal.Matching;
import qacluster.anneal.Similarity;
import qacluster.model.Labels;
import qacluster.model.kernel.Kernels;

/**
 * One neighbour's term of equation 12, kept current as the own labels change.
 *
 * <p>With C[own][neighbour] and the item taken out, label c raises the purity by 1/n exactly when
 * C[c][the neighbour's label of the item] is a maximum of row c. That is tabled with one row per
 * neighbour's label, so a draw reads it in O(k) and most moves update it in O(1).
 */
public final class Neighbour {
  private static final int TIED = -1;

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
  private float withoutGain;
  private float withGain = 1;

  /** {@code table} has the own labels in its rows, and covers all shards. */
  public Neighbour(Labels labels, Contingency table, Similarity similarity) {
    this.labels = labels;
    k = table.k();
    stride = Kernels.stride(k);
    cells = table.cells().clone();
    follows = similarity == Similarity.PURITY;
    leaders = follows ? new int[k] : Matching.columnsOfRows(table);
    rivals = new int[k];
    gains = new float[k * stride];
  }

  /** Sets the two values that the table holds: 0 and 1 for sums, 1 and e^J for products. */
  void express(float without, float with) {
    withoutGain = without;
    withGain = with;
    Arrays.fill(gains, without);
    for (int cluster = 0; cluster < k; cluster++) {
      if (follows) {
        rescan(cluster);
      } else {
        gains[leaders[cluster] * stride + cluster] = with;
      }
    }
  }

  float[] gains() {
    return gains;
  }

  /** Where the item's row of {@link #gains} starts. It is right for all clusters but its own. */
  int gainsAt(int item) {
    return labels.get(item) * stride;
  }

  /** With the item taken out, its cell is still a maximum only if it led alone. */
  float ownGain(int item, int own) {
    return leaders[own] == labels.get(item) ? withGain : withoutGain;
  }

  void move(int item, int from, int to) {
    if (follows) {
      int label = labels.get(item);
      change(from, label, -1);
      change(to, label, 1);
    }
  }

  private void change(int cluster, int label, int step) {
    int count = cells[cluster * k + label] += step;
    int leader = leaders[cluster];
    rivals[cluster] = Math.max(rivals[cluster], label == leader ? 0 : count);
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
      gains[label * stride + cluster] = cells[row + label] == most ? withGain : withoutGain;
    }
    leaders[cluster] = most > rival ? leader : TIED;
    rivals[cluster] = rival;
  }
}
