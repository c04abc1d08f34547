package qacluster.engine.data;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.model.Labels;
import qacluster.table.OrderedReduction;

/**
 * Consecutive rows of the data. Which they are depends on the number of shards alone, and not on
 * the input's partitions.
 *
 * @param rowStarts each row's first item, and the end of the last
 * @param setAside the rows that the data lacks, in rising order
 * @param start the labels that the user gave, if any
 * @param <D> the layout of the data
 */
@DefaultSerializer(JavaSerializer.class)
public record Shard<D>(
    int index,
    long firstRow,
    D data,
    int[] rowStarts,
    int[] signatures,
    int[] setAside,
    int clusterOfEmptyRow,
    @Nullable Labels start)
    implements Shards<D>, Serializable {
  /** Data that is not made of rows, such as the vertices of an edge list. */
  public static <D> Shard<D> ofItems(D data, int items, @Nullable Labels start) {
    return new Shard<>(
        0,
        0,
        data,
        IntStream.rangeClosed(0, items).toArray(),
        new int[items],
        new int[0],
        -1,
        start);
  }

  /** The same rows in another form. */
  public <E> Shard<E> with(E other) {
    return new Shard<>(
        index, firstRow, other, rowStarts, signatures, setAside, clusterOfEmptyRow, start);
  }

  /** For rows of one item each: sets all but the {@code kept} aside, and takes their data. */
  public Shard<D> keeping(BitSet kept, D keptData, int k) {
    int[] starts = new int[rowStarts.length];
    for (int row = 0; row < rows(); row++) {
      starts[row + 1] = starts[row] + (kept.get(row) ? 1 : 0);
    }
    int[] others = IntStream.range(0, rows()).filter(row -> !kept.get(row)).toArray();
    Labels labels = start == null ? null : Labels.of(k, kept.stream().map(start::get).toArray());
    return new Shard<>(
        index, firstRow, keptData, starts, signatures, others, clusterOfEmptyRow, labels);
  }

  public int rows() {
    return signatures.length;
  }

  @Override
  public <R extends Serializable> R reduce(
      Measure<D, R> measure, OrderedReduction.Merger<R> merger) {
    return measure.of(data);
  }
}
