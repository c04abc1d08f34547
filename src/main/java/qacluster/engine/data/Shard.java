package qacluster.engine.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.model.Labels;

/**
 * Consecutive rows of the data. Which they are depends on the number of shards alone, and not on
 * the input's partitions.
 *
 * @param <D> the layout of the data
 */
public final class Shard<D> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int index;
  final long firstRow;

  @SuppressWarnings("serial") // Every layout is serializable.
  private final D data;

  /** Each row's first item, and the end of the last. */
  final int[] rowStarts;

  final int[] signatures;
  final int clusterOfEmptyRow;
  private final @Nullable Labels start;

  private Shard(
      int index,
      long firstRow,
      D data,
      int[] rowStarts,
      int[] signatures,
      int clusterOfEmptyRow,
      @Nullable Labels start) {
    this.clusterOfEmptyRow = clusterOfEmptyRow;
    this.index = index;
    this.firstRow = firstRow;
    this.data = data;
    this.rowStarts = rowStarts;
    this.signatures = signatures;
    this.start = start;
  }

  public static <D> Shard<D> pack(
      int index, long firstRow, List<ParsedRow> entries, DataLayout<D> layout, int k) {
    int[] rowStarts = new int[entries.size() + 1];
    for (int row = 0; row < entries.size(); row++) {
      rowStarts[row + 1] = Math.addExact(rowStarts[row], layout.items(entries.get(row)));
    }
    int[] start =
        entries.stream()
            .filter(entry -> entry.start.length > 0)
            .flatMapToInt(entry -> Arrays.stream(entry.start))
            .toArray();
    int[] signatures = entries.stream().mapToInt(ParsedRow::signature).toArray();
    boolean warm = start.length == rowStarts[entries.size()];
    return new Shard<>(
        index,
        firstRow,
        layout.pack(
            entries.stream().filter(entry -> !entry.isSetAside()).toList(), entries.get(0).width),
        rowStarts,
        signatures,
        layout.clusterOfEmptyRow(),
        warm ? Labels.of(k, start) : null);
  }

  /** Data that is not made of rows, such as the vertices of an edge list. */
  public static <D> Shard<D> ofItems(D data, int items, @Nullable Labels start) {
    return new Shard<>(
        0, 0, data, IntStream.rangeClosed(0, items).toArray(), new int[items], -1, start);
  }

  /** The same rows in another form. */
  public <E> Shard<E> with(E other) {
    return new Shard<>(index, firstRow, other, rowStarts, signatures, clusterOfEmptyRow, start);
  }

  /** For rows of one item each: sets all but the {@code kept} aside, and takes their data. */
  public Shard<D> keeping(BitSet kept, D keptData, int k) {
    int[] starts = new int[rowStarts.length];
    for (int row = 0; row + 1 < starts.length; row++) {
      starts[row + 1] = starts[row] + (kept.get(row) ? 1 : 0);
    }
    return new Shard<>(
        index,
        firstRow,
        keptData,
        starts,
        signatures,
        clusterOfEmptyRow,
        start().map(all -> Labels.of(k, kept.stream().map(all::get).toArray())).orElse(null));
  }

  public int index() {
    return index;
  }

  public int rows() {
    return signatures.length;
  }

  public D data() {
    return data;
  }

  public Optional<Labels> start() {
    return Optional.ofNullable(start);
  }
}
