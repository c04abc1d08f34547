package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import qacluster.engine.replicas.JavaSerialized;
import qacluster.table.LazyIterators;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;

/**
 * Entries on the driver's disk, which tasks can fetch. A broadcast would keep them in the heaps.
 *
 * @param id that of an RDD without partitions, whose blocks the entries are
 * @param <T> an entry
 */
record Journal<T extends Serializable>(int id, int size, long bytes) implements Serializable {
  static <T extends Serializable> Journal<T> empty(JavaSparkContext context) {
    return new Journal<>(context.emptyRDD().id(), 0, 0);
  }

  /** On the driver. */
  Journal<T> plus(T entry) {
    blocks()
        .putSingle(
            block(size),
            new JavaSerialized<>(entry),
            StorageLevel.DISK_ONLY(),
            true,
            ClassTag.apply(JavaSerialized.class));
    return new Journal<>(id, size + 1, bytes + blocks().getStatus(block(size)).get().diskSize());
  }

  /** Empty if it cannot be fetched. */
  @SuppressWarnings("unchecked") // It is what plus took.
  Optional<T> get(int index) {
    scala.Option<BlockResult> found =
        blocks().get(block(index), ClassTag.apply(JavaSerialized.class));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    var entry =
        (JavaSerialized<T>)
            LazyIterators.toList(JavaConverters.asJavaIterator(found.get().data())).get(0);
    return Optional.of(entry.value());
  }

  /** On the driver. */
  void delete() {
    IntStream.range(0, size).forEach(index -> blocks().removeBlock(block(index), true));
  }

  private BlockId block(int index) {
    return new RDDBlockId(id, index);
  }

  private static BlockManager blocks() {
    return SparkEnv.get().blockManager();
  }
}
