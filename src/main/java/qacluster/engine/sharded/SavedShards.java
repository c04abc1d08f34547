package qacluster.engine.sharded;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.engine.data.ChecksummedFolder;
import qacluster.engine.data.InterleavedLabels;
import qacluster.engine.data.LabelSlots;
import qacluster.engine.data.Shard;
import qacluster.engine.data.ShardAssignments;
import qacluster.rows.JavaSerde;
import qacluster.rows.Jobs;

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
   * Running sums depend on their history in the last bits, and one bit forks a chain. The file has
   * their number, and then each as its slot, its length and its doubles.
   */
  static void saveSums(ChecksummedFolder folder, Map<Integer, double[]> sums) {
    long length =
        sums.values().stream()
            .mapToLong(own -> 2L * Integer.BYTES + (long) Double.BYTES * own.length)
            .sum();
    ByteBuffer buffer =
        ByteBuffer.allocate(Math.toIntExact(Integer.BYTES + length)).putInt(sums.size());
    sums.forEach(
        (slot, own) -> {
          buffer.putInt(slot).putInt(own.length);
          Arrays.stream(own).forEach(buffer::putDouble);
        });
    folder.write(SUMS, buffer.array());
  }

  /** By slot. Empty if the file is damaged. */
  static Optional<Map<Integer, double[]>> sums(ChecksummedFolder folder, int formatVersion) {
    if (formatVersion <= LAST_INTERLEAVED) {
      return Optional.of(Map.of());
    }
    return folder
        .read(SUMS)
        .map(ByteBuffer::wrap)
        .map(
            buffer -> {
              Map<Integer, double[]> sums = new TreeMap<>();
              for (int left = buffer.getInt(); left > 0; left--) {
                sums.put(
                    buffer.getInt(),
                    DoubleStream.generate(buffer::getDouble).limit(buffer.getInt()).toArray());
              }
              return sums;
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
