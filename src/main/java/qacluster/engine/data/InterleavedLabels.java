package qacluster.engine.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import qacluster.model.Labels;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;

/** Migrates the labels of checkpoint formats 1 and 2, in which row r lay in shard r mod s. */
public final class InterleavedLabels {
  private InterleavedLabels() {}

  /** Nothing for any shard if a file is damaged. */
  public static <D> JavaRDD<LabelSlots> load(
      JavaRDD<Shard<D>> shards, ChecksummedFolder folder, int k) {
    int count = shards.getNumPartitions();
    List<int[]> items =
        Jobs.perPartition(
            shards,
            "Read a checkpoint",
            (index, one) -> itemsByFile(LazyIterators.only(one), count));
    int[][] firstItems = new int[count][count];
    for (int shard = 1; shard < count; shard++) {
      int before = shard - 1;
      Arrays.setAll(firstItems[shard], file -> firstItems[before][file] + items.get(before)[file]);
    }
    return shards.flatMap(
        shard -> load(shard, firstItems[shard.index()], folder, k).stream().iterator());
  }

  private static int[] itemsByFile(Shard<?> shard, int files) {
    int[] items = new int[files];
    for (int row = 0; row < shard.rows(); row++) {
      items[(int) ((shard.firstRow + row) % files)] +=
          shard.rowStarts[row + 1] - shard.rowStarts[row];
    }
    return items;
  }

  private static Optional<LabelSlots> load(
      Shard<?> shard, int[] firstItems, ChecksummedFolder folder, int k) {
    int files = firstItems.length;
    Map<Integer, Labels> slots = new TreeMap<>();
    for (int file = 0; file < files; file++) {
      Optional<LabelSlots> saved = LabelSlots.load(folder, file, k);
      if (saved.isEmpty()) {
        return Optional.empty();
      }
      for (int slot : saved.get().numbers()) {
        Labels own =
            slots.computeIfAbsent(slot, unused -> Labels.zeros(shard.rowStarts[shard.rows()], k));
        Labels old = saved.get().get(slot);
        int next = firstItems[file];
        for (int row = Math.floorMod(file - shard.firstRow, files);
            row < shard.rows();
            row += files) {
          for (int item = shard.rowStarts[row]; item < shard.rowStarts[row + 1]; item++) {
            own.set(item, old.get(next++));
          }
        }
      }
    }
    return Optional.of(new LabelSlots(slots));
  }
}
