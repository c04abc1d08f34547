package qacluster.input.formats;

import java.util.function.BooleanSupplier;
import qacluster.input.files.Chunks;
import qacluster.input.files.RowFault;
import qacluster.input.files.SerializableSupplier;
import qacluster.input.schema.Cells;
import qacluster.input.schema.RowSink;
import qacluster.input.schema.Table;
import qacluster.table.Packer;
import qacluster.table.Packing;

/** A table in text files of any line-based format. */
public final class TextTable implements Table {
  private static final long HEAD_BYTES = 4 << 20;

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
  public RowSink head(SerializableSupplier<RowSink> sinks) {
    RowSink sink = sinks.get();
    Packer unused = new Packer();
    int[] left = {HEAD_ROWS};
    chunks.peek(
        lines -> {
          Records records = parser.open(lines);
          for (Cells cells;
              left[0] > 0 && lines.bytesRead() < HEAD_BYTES && (cells = records.next()) != null;
              left[0]--) {
            sink.add(cells, unused);
          }
          return left[0] > 0 && lines.bytesRead() < HEAD_BYTES;
        });
    return sink;
  }

  @Override
  public Packing<RowSink> scan(SerializableSupplier<RowSink> sinks) {
    Records.Parser shipped = parser;
    return chunks.scan(
        sinks,
        (sink, lines, packer) -> rowByRow(shipped.open(lines), sink, packer),
        RowSink::merge);
  }

  private static BooleanSupplier rowByRow(Records records, RowSink sink, Packer packer) {
    long[] rows = {0};
    return () -> {
      Cells cells = records.next();
      if (cells != null) {
        try {
          rows[0]++;
          sink.add(cells, packer);
        } catch (RowFault fault) {
          throw fault.line() > 0 ? fault : fault.inRow(rows[0]);
        }
      }
      return cells != null;
    };
  }
}
