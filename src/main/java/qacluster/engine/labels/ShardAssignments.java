package qacluster.engine.labels;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;

/** The final labels of consecutive rows of one shard. */
@DefaultSerializer(JavaSerializer.class)
public record ShardAssignments(
    int k,
    long firstRow,
    int clusterOfEmptyRow,
    Labels labels,
    int[] rowStarts,
    int[] signatures,
    float[] agreements)
    implements Serializable {

  /**
   * One row's result.
   *
   * @param labels one for each of its items
   * @param cluster the commonest of them, or −1 for a row that was set aside
   * @param agreement the share of replicas that put an item there too, averaged over the items
   * @param signature that of the {@link ParsedRow} that was fitted
   */
  public record RowAssignment(int[] labels, int cluster, double agreement, int signature) {
    RowAssignment renamed(int[] names) {
      return new RowAssignment(
          Arrays.stream(labels).map(label -> names[label]).toArray(),
          cluster < 0 ? cluster : names[cluster],
          agreement,
          signature);
    }
  }

  /** {@code names[j]} translates the labels of {@code replicas.get(j)} into those of the best. */
  public static ShardAssignments of(
      Shard<?> shard, int k, Labels best, List<Labels> replicas, int[][] names) {
    int[] starts = shard.rowStarts();
    float[] agreements = new float[starts.length - 1];
    for (int row = 0; row < agreements.length; row++) {
      long agreeing = 0;
      for (int j = 0; j < names.length; j++) {
        Labels replica = replicas.get(j);
        for (int item = starts[row]; item < starts[row + 1]; item++) {
          agreeing += names[j][replica.get(item)] == best.get(item) ? 1 : 0;
        }
      }
      long votes = (long) names.length * (starts[row + 1] - starts[row]);
      agreements[row] = votes == 0 ? 1 : (float) agreeing / (float) votes;
    }
    return new ShardAssignments(
        k,
        shard.firstRow(),
        shard.clusterOfEmptyRow(),
        best,
        starts,
        shard.signatures(),
        agreements);
  }

  public int rows() {
    return agreements.length;
  }

  public RowAssignment get(int row) {
    int[] own = new int[rowStarts[row + 1] - rowStarts[row]];
    for (int item = 0; item < own.length; item++) {
      own[item] = labels.get(rowStarts[row] + item);
    }
    double agreement = Math.round(agreements[row] * 1e6) / 1e6;
    return new RowAssignment(
        own,
        own.length == 0 ? clusterOfEmptyRow : own.length == 1 ? own[0] : commonest(own),
        agreement,
        signatures[row]);
  }

  private int commonest(int[] own) {
    int[] counts = new int[k];
    for (int label : own) {
      counts[label]++;
    }
    int best = 0;
    for (int label = 1; label < k; label++) {
      best = counts[label] > counts[best] ? label : best;
    }
    return best;
  }

  /** Rows in each cluster, and last those in none. */
  long[] sizes() {
    long[] sizes = new long[k + 1];
    for (int row = 0; row < rows(); row++) {
      sizes[Math.floorMod(get(row).cluster(), k + 1)]++;
    }
    return sizes;
  }

  /** Its part of the data's rows from {@code first} to before {@code end}. */
  ShardAssignments within(long first, long end) {
    int from = (int) (first - firstRow);
    int to = (int) (end - firstRow);
    int width = Labels.bytesPerItem(k);
    return new ShardAssignments(
        k,
        first,
        clusterOfEmptyRow,
        new Labels(
            Arrays.copyOfRange(labels.bytes(), rowStarts[from] * width, rowStarts[to] * width), k),
        Arrays.stream(rowStarts, from, to + 1).map(start -> start - rowStarts[from]).toArray(),
        Arrays.copyOfRange(signatures, from, to),
        Arrays.copyOfRange(agreements, from, to));
  }
}
