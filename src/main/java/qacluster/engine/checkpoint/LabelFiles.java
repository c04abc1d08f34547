package qacluster.engine.checkpoint;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.engine.data.Bundles;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.labels.ShardAssignments;
import qacluster.model.Labels;
import qacluster.table.JavaSerde;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import scala.Tuple2;

/** The files beside a checkpoint's manifest, and those of a sharded fit's final labels. */
public record LabelFiles(ShardFiles files, int k) implements Serializable {
  private static final String SUMS = "sums";

  public static LabelFiles in(ChecksummedFolder folder, int k) {
    return new LabelFiles(ShardFiles.in(folder), k);
  }

  /** Each slot as its number, its length and its bytes. */
  public static byte[] encode(LabelSlots labels) {
    long length =
        labels.slots().values().stream()
            .mapToLong(own -> 2L * Integer.BYTES + own.bytes().length)
            .sum();
    ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(length));
    labels
        .slots()
        .forEach((slot, own) -> buffer.putInt(slot).putInt(own.bytes().length).put(own.bytes()));
    return buffer.array();
  }

  /** The labels of consecutive shards, or of fewer if some are damaged. */
  public <D> List<LabelSlots> of(List<Shard<D>> shards) {
    return read(shards.get(0).index(), shards.size());
  }

  List<LabelSlots> read(int first, int count) {
    return files.read(first, first + count).stream()
        .map(content -> slots(ByteBuffer.wrap(content), k))
        .toList();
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

  /** Writes the final labels, and returns them as they are read from there, bundle by bundle. */
  public static JavaRDD<ShardAssignments> kept(
      JavaRDD<Tuple2<Integer, ShardAssignments>> byShard,
      Bundles bundles,
      ChecksummedFolder folder) {
    Jobs.perPartition(
        byShard,
        "Keep the labels",
        (task, some) -> {
          ShardFiles.write(folder, some, Tuple2::_1, own -> JavaSerde.encode(own._2()));
          return true;
        });
    ShardFiles files = ShardFiles.in(folder);
    return Jobs.map(
        Jobs.numbers(JavaSparkContext.fromSparkContext(byShard.context()), bundles.count()),
        (bundle, unused) -> {
          int first = bundles.firstShard(bundle);
          List<byte[]> records = files.read(first, bundles.firstShard(bundle + 1));
          if (first + records.size() < bundles.firstShard(bundle + 1)) {
            throw gone(folder);
          }
          return LazyIterators.map(records.iterator(), JavaSerde::<ShardAssignments>decode);
        });
  }

  private static IllegalStateException gone(ChecksummedFolder folder) {
    return new IllegalStateException(
        "The labels in "
            + folder
            + " are gone. Keep that folder until the predictions are written.");
  }
}
