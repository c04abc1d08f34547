package qacluster.io.input;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/** A table in text files of any line-based format. */
final class TextTable implements Table {
  private final Chunks chunks;
  private final Records.Parser parser;
  private final Traits traits;

  TextTable(Chunks chunks, Records.Parser parser, Traits traits) {
    this.chunks = chunks;
    this.parser = parser;
    this.traits = traits;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public <S> List<S> fold(Start<S> start, Step<S> step) {
    Records.Parser shipped = parser;
    return chunks.scan(
        start,
        (state, lines) -> {
          Records records = shipped.open(lines);
          long rows = 0;
          for (Cells cells = records.next(); cells != null; cells = records.next()) {
            step.add(state, cells);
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
    return chunks.isLumpy()
        ? new Ranges(chunks.rows(), chunks.balancedPartitions()).sort(numbered)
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
