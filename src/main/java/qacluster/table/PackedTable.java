package qacluster.table;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a {@link Packing} has cached, and whose places are known. Further columns may be
 * computed on the way, by each pass that reads them.
 */
public final class PackedTable implements RowTable {
  private final SparkSession spark;
  private final TableColumns columns;
  private final JavaRDD<Block> blocks;
  private final long[] bounds;

  /** Those that have rows, in their order. */
  private final List<RowRun> pieces;

  private final Runnable release;

  /** Picks rows by their place in the table. */
  public interface RowFilter extends Serializable {
    boolean holds(long row);
  }

  PackedTable(
      SparkSession spark,
      TableColumns columns,
      JavaRDD<Block> blocks,
      long[] bounds,
      List<RowRun> pieces,
      Runnable release) {
    this.spark = spark;
    this.columns = columns;
    this.blocks = blocks;
    this.bounds = bounds;
    this.pieces = pieces;
    this.release = release;
  }

  @Override
  public SparkSession spark() {
    return spark;
  }

  @Override
  public StructType schema() {
    return columns.schema();
  }

  public long count() {
    return bounds[bounds.length - 1];
  }

  /** Of the partitions that {@link #rows(String...)} gives, as {@link RowRanges} takes them. */
  public long[] bounds() {
    return bounds.clone();
  }

  /** How many values of a stored column are true. It needs no pass. */
  public long truths(String column) {
    return pieces.stream().mapToLong(piece -> piece.truths[columns.slot(column)]).sum();
  }

  /** Whether the first column holds longs that rise from row to row. It needs no pass. */
  public boolean isFirstColumnRising() {

    return IntStream.range(0, pieces.size())
        .allMatch(
            i -> pieces.get(i).rising && (i == 0 || pieces.get(i).first > pieces.get(i - 1).last));
  }

  @Override
  public JavaRDD<Row> rows(String... names) {
    return rows(bounds, row -> true, names);
  }

  /** The {@code wanted} rows, with a partition for each of the {@code ranges}. */
  public JavaRDD<Row> rows(long[] ranges, RowFilter wanted, String... names) {
    TableColumns all = columns;
    int[] slots = Stream.of(names).mapToInt(all::slot).toArray();
    return Jobs.map(
        RowRanges.regroup(blocks, bounds, ranges),
        (part, some) ->
            LazyIterators.untilNull(
                new Cursor(some, ranges[part], ranges[part + 1], wanted, all, slots)::next));
  }

  /** The same rows with one more column, or with a changed one. Both tables share one cache. */
  public PackedTable with(ColumnStep step) {
    return new PackedTable(spark, columns.with(spark, step), blocks, bounds, pieces, release);
  }

  /** Stores all columns but some, where computing them in every pass would cost more. */
  public PackedTable packedWithout(Collection<String> dropped, String name) {
    StructType kept =
        new StructType(
            Stream.of(schema().fields())
                .filter(field -> !dropped.contains(field.name()))
                .toArray(StructField[]::new));
    try {
      return Packing.of(spark, rows(kept.fieldNames()), name, RowStep.keeping(kept));
    } finally {
      release();
    }
  }

  /** Later passes would compute the rows again. */
  public void release() {
    release.run();
  }

  /** Walks through a range. Blocks may begin before it, end after it, and come twice. */
  private static final class Cursor {
    private final Iterator<Block> blocks;
    private final long end;
    private final RowFilter wanted;
    private final TableColumns columns;
    private final int[] slots;
    private final BitSet needed;
    private final @Nullable Object[] values;
    private final @Nullable ColumnReader[] readers;
    private long row;
    private long readersAt;
    private long blockEnd;

    Cursor(
        Iterator<Block> blocks,
        long first,
        long end,
        RowFilter wanted,
        TableColumns columns,
        int[] slots) {
      this.blocks = blocks;
      this.end = end;
      this.wanted = wanted;
      this.columns = columns;
      this.slots = slots;
      needed = columns.needed(slots);
      values = new Object[columns.size()];
      readers = new ColumnReader[columns.stored()];
      row = first;
    }

    @Nullable Row next() {
      while (row < end && !wanted.holds(row)) {
        row++;
      }
      if (row == end) {
        return null;
      }
      if (row >= blockEnd) {
        openBlock();
      }

      for (int column = 0; column < readers.length; column++) {
        ColumnReader reader = readers[column];
        for (long skipped = readersAt; reader != null && skipped < row; skipped++) {
          reader.skip();
        }
        values[column] = reader == null ? null : reader.next();
      }
      readersAt = ++row;
      columns.compute(values, needed);
      return new GenericRow(TableColumns.pick(values, slots));
    }

    private void openBlock() {
      Block block;
      do {
        RowOrder.require(blocks.hasNext());
        block = blocks.next();
      } while (block.endRow() <= row);
      RowOrder.require(block.firstRow <= row);
      for (int column = 0; column < readers.length; column++) {
        readers[column] =
            needed.get(column) ? new ColumnReader(block.columns[column], block.firstNumber) : null;
      }
      readersAt = block.firstRow;
      blockEnd = block.endRow();
    }
  }
}
