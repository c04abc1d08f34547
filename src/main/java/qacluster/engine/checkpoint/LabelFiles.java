package qacluster.engine.checkpoint;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.labels.ShardAssignments;
import qacluster.model.Labels;
import qacluster.table.JavaSerde;
import qacluster.table.Jobs;

/** The files beside a checkpoint's manifest, and those of a sharded fit's final labels. */
public final class LabelFiles {

  private static final String SHARD = "shard-";
  private static final String SUMS = "sums";

  private LabelFiles() {}

  /** Writes each slot as its number, its length and its bytes. */
  public static void save(ChecksummedFolder folder, int shard, LabelSlots labels) {
    long length =
        labels.slots().values().stream()
            .mapToLong(own -> 2L * Integer.BYTES + own.bytes().length)
            .sum();
    ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(length));
    labels
        .slots()
        .forEach((slot, own) -> buffer.putInt(slot).putInt(own.bytes().length).put(own.bytes()));
    folder.write(SHARD + shard, buffer.array());
  }

  /** Empty if the file is damaged. */
  public static Optional<LabelSlots> load(ChecksummedFolder folder, int shard, int k) {
    return folder.read(SHARD + shard).map(content -> slots(ByteBuffer.wrap(content), k));
  }

  private static LabelSlots slots(ByteBuffer buffer, int k) {
    Map<Integer, Labels> slots = new TreeMap<>();
    while (buffer.hasRemaining()) {
      int slot = buffer.getInt();
      byte[] bytes = new byte[buffer.getInt()];
      buffer.get(bytes);
      slots.put(slot, new Labels(bytes, k));
    }
    return new LabelSlots(slots);
  }

  /**
   * Running sums depend on their history in the last bits, and one bit forks a chain. Each slot's
   * doubles are a file, since all together may not fit in an array. One more has their number and
   * the slots.
   */
  public static void saveSums(ChecksummedFolder folder, Map<Integer, double[]> sums) {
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

  /** Hands over each slot's sums. False if a file is damaged. */
  public static boolean loadSums(ChecksummedFolder folder, BiConsumer<Integer, double[]> taker) {
    ByteBuffer slots = folder.read(SUMS).map(ByteBuffer::wrap).orElse(null);
    if (slots == null) {
      return false;
    }
    for (int left = slots.getInt(); left > 0; left--) {
      int slot = slots.getInt();
      Optional<byte[]> values = folder.read(fileOf(slot));
      if (values.isEmpty()) {
        return false;
      }
      double[] own = new double[values.get().length / Double.BYTES];
      ByteBuffer.wrap(values.get()).asDoubleBuffer().get(own);
      taker.accept(slot, own);
    }
    return true;
  }

  /** Writes the final labels, and returns them as they are read from there. */
  public static JavaRDD<ShardAssignments> kept(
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
