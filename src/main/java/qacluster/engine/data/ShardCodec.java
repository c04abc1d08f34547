package qacluster.engine.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.model.Labels;
import qacluster.table.LazyIterators;
import qacluster.table.PackedTable;
import qacluster.table.RowOrder;

/** Packs rows into a {@link Shard} and takes them out again. Rows travel only as shards. */
record ShardCodec<D>(DataLayout<D> layout, int width, int k) implements Serializable {
  Shard<D> pack(int index, long firstRow, Iterator<ParsedRow> rows, int count) {
    Shard<D> shard = unfinished(index, firstRow, rows, count);
    return shard.with(layout.finished(shard.data()));
  }

  /** It gives its rows back exactly. */
  Shard<D> unfinished(int index, long firstRow, Iterator<ParsedRow> rows, int count) {
    int[] rowStarts = new int[count + 1];
    int[] signatures = new int[count];
    IntStream.Builder setAside = IntStream.builder();
    IntStream.Builder starts = IntStream.builder();
    Iterator<ParsedRow> noted =
        LazyIterators.map(
            IntStream.range(0, count).iterator(),
            at -> {
              RowOrder.require(rows.hasNext());
              ParsedRow row = rows.next();
              rowStarts[at + 1] = Math.addExact(rowStarts[at], layout.items(row));
              signatures[at] = row.signature();
              Arrays.stream(row.start()).forEach(starts);
              if (row.isSetAside()) {
                setAside.add(at);
              }
              return row;
            });
    D data = layout.pack(LazyIterators.filter(noted, row -> !row.isSetAside()), count, width);
    int[] start = starts.build().toArray();
    return new Shard<>(
        index,
        firstRow,
        data,
        rowStarts,
        signatures,
        setAside.build().toArray(),
        layout.labelsTokens() ? 0 : -1,
        start.length == rowStarts[count] ? Labels.of(k, start) : null);
  }

  Stream<ParsedRow> unpack(Shard<D> shard, PackedTable.RowFilter wanted) {
    return IntStream.range(0, shard.rows())
        .filter(row -> wanted.holds(shard.firstRow() + row))
        .mapToObj(row -> row(shard, row));
  }

  private ParsedRow row(Shard<D> shard, int row) {
    int aside = Arrays.binarySearch(shard.setAside(), row);
    if (aside >= 0) {
      return ParsedRow.setAside(width, shard.signatures()[row]);
    }
    Labels labels = shard.start();
    int[] start =
        labels == null
            ? ParsedRow.NONE
            : IntStream.range(shard.rowStarts()[row], shard.rowStarts()[row + 1])
                .map(labels::get)
                .toArray();
    // The search has ended after the rows that were set aside before this one.
    return layout.unpack(shard.data(), row + aside + 1, start, shard.signatures()[row]);
  }
}
