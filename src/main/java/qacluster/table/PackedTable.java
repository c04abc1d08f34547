package qacluster.table;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Rows that a {@link Packing} has cached, and whose places are known. */
public final class PackedTable implements RowTable {
  private final SparkSession spark;
  private final StructType schema;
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
      StructType schema,
      JavaRDD<Block> blocks,
      long[] bounds,
      List<RowRun> pieces,
      Runnable release) {
    this.spark = spark;
    this.schema = schema;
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
    return schema;
  }

  public long count() {
    return bounds[bounds.length - 1];
  }

  /** Of the partitions that {@link #rows(String...)} gives, as {@link RowRanges} takes them. */
  public long[] bounds() {
    return bounds.clone();
  }

  /** How many values of a column are true. It needs no pass. */
  public long truths(String column) {
    return pieces.stream().mapToLong(piece -> piece.truths[schema.fieldIndex(column)]).sum();
  }

  /** Whether the first column holds longs that rise from row to row. It needs no pass. */
  public boolean isFirstColumnRising() {

    return IntStream.range(0, pieces.size())
        .allMatch(
            i -> pieces.get(i).rising && (i == 0 || pieces.get(i).first > pieces.get(i - 1).last));
  }

  @Override
  public JavaRDD<Row> rows(String... columns) {
    return rows(bounds, row -> true, columns);
  }

  /** The {@code wanted} rows, with a partition for each of the {@code ranges}. */
  public JavaRDD<Row> rows(long[] ranges, RowFilter wanted, String... columns) {
    int[] places =
        Stream.of(columns)
            .mapToInt(name -> name.isEmpty() ? -1 : schema.fieldIndex(name))
            .toArray();
    return Jobs.map(
        RowRanges.regroup(blocks, bounds, ranges),
        (part, some) ->
            LazyIterators.untilNull(
                new Cursor(some, ranges[part], ranges[part + 1], wanted, places)::next));
  }

  /** Packs what a step makes of the rows, and releases these. */
  public PackedTable replacedBy(RowStep step, String name) {
    try {
      return Packing.of(spark, rows(schema.fieldNames()), name, step);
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
    private final int[] places;
    private final @Nullable ColumnReader[] readers;
    private long row;
    private long readersAt;
    private long blockEnd;

    Cursor(Iterator<Block> blocks, long first, long end, RowFilter wanted, int[] places) {
      this.blocks = blocks;
      this.end = end;
      this.wanted = wanted;
      this.places = places;
      readers = new ColumnReader[places.length];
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
      Object[] values = new Object[readers.length];
      for (int column = 0; column < readers.length; column++) {
        ColumnReader reader = readers[column];
        for (long skipped = readersAt; reader != null && skipped < row; skipped++) {
          reader.skip();
        }
        values[column] = reader == null ? null : reader.next();
      }
      readersAt = ++row;
      return new GenericRow(values);
    }

    private void openBlock() {
      Block block;
      do {
        RowOrder.require(blocks.hasNext());
        block = blocks.next();
      } while (block.endRow() <= row);
      RowOrder.require(block.firstRow <= row);
      for (int column = 0; column < places.length; column++) {
        readers[column] =
            places[column] < 0
                ? null
                : new ColumnReader(block.columns[places[column]], block.firstNumber);
      }
      readersAt = block.firstRow;
      blockEnd = block.endRow();
    }
  }
}
