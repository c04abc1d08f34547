package qacluster.anneal.sweep;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.Similarity;
import qacluster.model.Labels;
import qacluster.model.TopicObjective.CouplingTerm;

/**
 * One neighbour's term of equation 12, kept current as the own labels change.
 *
 * <p>With C[own][neighbour] and the item taken out, label c raises the purity by 1/n exactly when
 * C[c][the neighbour's label of the item] is a maximum of row c. Those cells are marked and listed,
 * so that most moves take O(1).
 */
public final class NeighbourCoupling implements CouplingTerm {
  private static final int TIED = Integer.MAX_VALUE;
  private static final byte LISTED = 2;
  private static final byte GAINS = 1;

  /** No shard has more items, and so no sweep changes a cell by more. */
  private static final long MAX_CHANGE = 1 << 28;

  /** A table is held with its zeros if it has no more cells than this for each entry. */
  private static final int CELLS_PER_ENTRY = 64;

  private final Labels labels;
  private final int k;

  /** Null if the table is held with its zeros. */
  private final @Nullable CellIndex index;

  private int[] cells;
  private byte[] marks;
  private final boolean follows;

  /** For each own cluster, the one neighbour's label that it gains by, or {@link #TIED}. */
  private final int[] leaders;

  /** For each own cluster, at least its second largest cell. */
  private final int[] rivals;

  /** For each own cluster, the labels whose cells may be above 0. */
  private final IntList[] occupied;

  /** For each neighbour's label, the occupied clusters that gain by it. */
  private final IntList[] gainers;

  /** An empty cluster gains by every label. */
  private final IntList emptyClusters = new IntList();

  private final byte[] gainsByAll;

  /** {@code table} has the own labels in its rows, and covers all shards. */
  public NeighbourCoupling(Labels labels, ContingencyTable table, Similarity similarity) {
    this.labels = labels;
    k = table.k();
    follows = similarity == Similarity.PURITY;
    int entries = Math.max(k, table.end(k - 1));
    boolean dense =
        (long) k * k <= Math.min((long) CELLS_PER_ENTRY * entries, Integer.MAX_VALUE / 8);
    index = dense ? null : new CellIndex(entries);
    cells = new int[dense ? k * k : 2 * entries];
    marks = new byte[cells.length];
    leaders =
        switch (similarity) {
          case PURITY -> new int[k];
          case HELD_PURITY -> table.rowLeaders();
          case OVERLAP -> HungarianMatching.columnsOfRows(table);
        };
    rivals = new int[k];
    gainsByAll = new byte[k];
    occupied = Stream.generate(IntList::new).limit(k).toArray(IntList[]::new);
    gainers = Stream.generate(IntList::new).limit(k).toArray(IntList[]::new);
    for (int cluster = 0; cluster < k; cluster++) {
      if (follows) {
        fill(cluster, table);
      } else {
        setGain(claim(cluster, leaders[cluster]), cluster, leaders[cluster], true);
      }
    }
  }

  private int cell(int cluster, int label) {
    return index == null ? cluster * k + label : index.find(cluster, label);
  }

  /** As {@link #cell}, for one that is to be written. */
  private int claim(int cluster, int label) {
    int cell = index == null ? cluster * k + label : index.claim(cluster, label);
    if (cell == cells.length) {
      cells = Arrays.copyOf(cells, 2 * cell);
      marks = Arrays.copyOf(marks, 2 * cell);
    }
    return cell;
  }

  /** Only a row's maxima matter, so one too large for ints is lowered as a whole. */
  private void fill(int cluster, ContingencyTable table) {
    long excess =
        Math.max(0, table.get(cluster, Math.max(0, table.leader(cluster, -1))) - 4 * MAX_CHANGE);
    for (int entry = table.start(cluster); entry < table.end(cluster); entry++) {
      long count = table.count(entry);
      int cell = list(cluster, table.column(entry));
      cells[cell] = (int) Math.max(count - excess, Math.min(count, MAX_CHANGE));
    }
    rescan(cluster);
  }

  /** Adds the gain of each cluster, times {@code sign}. The entry of the own one is not right. */
  void addGains(int item, float sign, float[] gains) {
    IntList clusters = gainers[labels.get(item)];
    for (int at = 0; at < clusters.size; at++) {
      gains[clusters.values[at]] += sign;
    }
    for (int at = 0; at < emptyClusters.size; at++) {
      gains[emptyClusters.values[at]] += sign;
    }
  }

  /** Adds the gain of each candidate. The first is the item's own cluster. */
  void addGains(int item, int[] candidates, float[] gains) {
    gains[0] += ownGain(item, candidates[0]);
    IntList clusters = gainers[labels.get(item)];
    for (int at = 1; at < candidates.length; at++) {
      int gain = gainsByAll[candidates[at]];
      for (int gainer = 0; gainer < clusters.size; gainer++) {
        gain |= same(clusters.values[gainer], candidates[at]);
      }
      gains[at] += gain;
    }
  }

  /** With the item taken out, its cell is still a maximum only if it led alone. */
  int ownGain(int item, int own) {
    return same(leaders[own], labels.get(item));
  }

  @Override
  public int gainOfMove(int item, int own, int other) {
    int label = labels.get(item);
    int gain =
        follows
            ? (marks[cell(other, label)] & GAINS) | gainsByAll[other]
            : same(leaders[other], label);
    return gain - same(leaders[own], label);
  }

  @Override
  public void move(int item, int from, int to) {
    if (follows && from != to) {
      int label = labels.get(item);
      if (marks[cell(to, label)] == 0) {
        list(to, label);
      }
      change(from, label, -1);
      change(to, label, 1);
    }
  }

  private int list(int cluster, int label) {
    int cell = claim(cluster, label);
    marks[cell] = LISTED;
    occupied[cluster].add(label);
    return cell;
  }

  private void change(int cluster, int label, int step) {
    int count = cells[cell(cluster, label)] += step;
    int leader = leaders[cluster];
    rivals[cluster] = Math.max(rivals[cluster], count & (same(label, leader) - 1));
    if (leader == TIED || cells[cell(cluster, leader)] <= rivals[cluster]) {
      rescan(cluster);
    }
  }

  private void rescan(int cluster) {

    IntList present = occupied[cluster];
    int leader = TIED;
    int most = 0;
    int rival = 0;
    for (int at = 0; at < present.size; at++) {
      int count = cells[cell(cluster, present.values[at])];
      rival = Math.max(rival, Math.min(count, most));
      leader = count > most ? present.values[at] : leader;
      most = Math.max(most, count);
    }
    for (int at = present.size - 1; at >= 0; at--) {
      int label = present.values[at];
      int cell = cell(cluster, label);
      setGain(cell, cluster, label, most > 0 && cells[cell] == most);
      if (cells[cell] == 0) {
        marks[cell] = 0;
        present.removeAt(at);
      }
    }
    leaders[cluster] = most > rival ? leader : TIED;
    rivals[cluster] = rival;
    if ((most == 0) != (gainsByAll[cluster] == GAINS)) {
      gainsByAll[cluster] ^= GAINS;
      emptyClusters.toggle(cluster);
    }
  }

  private void setGain(int cell, int cluster, int label, boolean gains) {
    if (gains != ((marks[cell] & GAINS) == GAINS)) {
      marks[cell] ^= GAINS;
      gainers[label].toggle(cluster);
    }
  }

  /** 1 if two numbers that are not negative are equal, else 0. A branch would be a coin toss. */
  private static int same(int one, int other) {
    return ((one ^ other) - 1) >>> 31;
  }

  /** Distinct numbers in no order. */
  private static final class IntList {
    int[] values = new int[4];
    int size;

    void add(int value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size++] = value;
    }

    void removeAt(int at) {
      values[at] = values[--size];
    }

    void toggle(int value) {
      for (int at = 0; at < size; at++) {
        if (values[at] == value) {
          removeAt(at);
          return;
        }
      }
      add(value);
    }
  }
}
