package qacluster.io.formats;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import qacluster.io.files.ChunkIterator;
import qacluster.io.files.Chunks;
import qacluster.io.files.RowFault;
import qacluster.io.files.RowRangePartitioner;
import qacluster.io.files.SerializableSupplier;
import qacluster.io.schema.Cells;
import qacluster.io.schema.RowMaker;
import qacluster.io.schema.Table;
import scala.Tuple2;

/** A table in text files of any line-based format. */
public final class TextTable implements Table {
  private final Chunks chunks;
  private final Records.Parser parser;
  private final Conventions conventions;

  public TextTable(Chunks chunks, Records.Parser parser, Conventions conventions) {
    this.chunks = chunks;
    this.parser = parser;
    this.conventions = conventions;
  }

  @Override
  public Conventions conventions() {
    return conventions;
  }

  @Override
  public <S> List<S> fold(SerializableSupplier<S> start, Step<S> step) {
    Records.Parser shipped = parser;
    return chunks.scan(
        start,
        (state, lines) -> {
          Records records = shipped.open(lines);
          long rows = 0;
          for (Cells cells = records.next(); cells != null; cells = records.next()) {
            try {
              step.add(state, cells);
            } catch (RowFault fault) {
              throw fault.line() > 0 ? fault : fault.inRow(rows + 1);
            }
            rows++;
          }
          return rows;
        });
  }

  @Override
  public JavaRDD<Row> rows(RowMaker maker) {
    Records.Parser shipped = parser;
    JavaPairRDD<Long, Row> numbered =
        JavaPairRDD.fromJavaRDD(
            chunks.map(lines -> numberedRows(shipped.open(lines), lines.chunk().firstRow, maker)));
    return chunks.isUnbalanced()
        ? new RowRangePartitioner(chunks.rows(), chunks.balancedPartitions()).sort(numbered)
        : numbered.values();
  }

  private static Iterator<Tuple2<Long, Row>> numberedRows(
      Records records, long firstRow, RowMaker maker) {
    long[] next = {firstRow};
    return ChunkIterator.untilNull(
        () -> {
          for (Cells cells = records.next(); cells != null; cells = records.next()) {
            long number = next[0]++;
            Row row = maker.row(cells, number);
            if (row != null) {
              return new Tuple2<>(number, row);
            }
          }
          return null;
        });
  }

  @Override
  public List<String> notices() {
    return chunks.notices();
  }
}
