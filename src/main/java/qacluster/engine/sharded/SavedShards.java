package qacluster.engine.sharded;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.engine.data.ChecksummedFolder;
import qacluster.engine.data.InterleavedLabels;
import qacluster.engine.data.LabelSlots;
import qacluster.engine.data.Shard;
import qacluster.engine.data.ShardAssignments;
import qacluster.table.JavaSerde;
import qacluster.table.Jobs;

/** The files of a sharded fit's checkpoints and final labels. */
final class SavedShards {
  /** Up to this format, row r lay in shard r mod s, and no sums were saved. */
  private static final int LAST_INTERLEAVED = 2;

  private static final String SUMS = "sums";

  private SavedShards() {}

  /** Nothing for a shard whose file is damaged. */
  static <D> JavaRDD<LabelSlots> labels(
      JavaRDD<Shard<D>> shards, ChecksummedFolder folder, int formatVersion, int k) {
    return formatVersion <= LAST_INTERLEAVED
        ? InterleavedLabels.load(shards, folder, k)
        : shards.flatMap(shard -> LabelSlots.load(folder, shard.index(), k).stream().iterator());
  }

  /**
   * Running sums depend on their history in the last bits, and one bit forks a chain. Each slot's
   * doubles are a file, since all together may not fit in an array. One more has their number and
   * the slots.
   */
  static void saveSums(ChecksummedFolder folder, Map<Integer, double[]> sums) {
    ByteBuffer slots = ByteBuffer.allocate(Integer.BYTES * (1 + sums.size())).putInt(sums.size());
    sums.forEach(
        (slot, own) -> {
          ByteBuffer values = ByteBuffer.allocate(Double.BYTES * own.length);
          values.asDoubleBuffer().put(own);
          folder.write(fileOf(slot), values.array());
          slots.putInt(slot);
        });
    folder.write(SUMS, slots.array());
  }

  private static String fileOf(int slot) {
    return SUMS + "-of-" + slot;
  }

  /** By slot. Empty if a file is damaged. */
  static Optional<Map<Integer, double[]>> sums(ChecksummedFolder folder, int formatVersion) {
    if (formatVersion <= LAST_INTERLEAVED) {
      return Optional.of(Map.of());
    }
    return folder
        .read(SUMS)
        .map(ByteBuffer::wrap)
        .flatMap(
            slots -> {
              Map<Integer, double[]> sums = new TreeMap<>();
              for (int left = slots.getInt(); left > 0; left--) {
                int slot = slots.getInt();
                Optional<byte[]> values = folder.read(fileOf(slot));
                if (values.isEmpty()) {
                  return Optional.empty();
                }
                double[] own = new double[values.get().length / Double.BYTES];
                ByteBuffer.wrap(values.get()).asDoubleBuffer().get(own);
                sums.put(slot, own);
              }
              return Optional.of(sums);
            });
  }

  /** Writes the final labels, and returns them as they are read from there. */
  static JavaRDD<ShardAssignments> kept(
      JavaRDD<ShardAssignments> assignments, ChecksummedFolder folder) {
    Jobs.perPartition(
        assignments,
        "Keep the labels",
        (shard, one) -> {
          folder.write(String.valueOf(shard), JavaSerde.encode(one.next()));
          return true;
        });
    return Jobs.numbers(
            JavaSparkContext.fromSparkContext(assignments.context()),
            assignments.getNumPartitions())
        .map(
            shard ->
                JavaSerde.<ShardAssignments>decode(
                    folder.read(shard.toString()).orElseThrow(() -> gone(folder))));
  }

  private static IllegalStateException gone(ChecksummedFolder folder) {
    return new IllegalStateException(
        "The labels in "
            + folder
            + " are gone. Keep that folder until the predictions are written.");
  }
}
