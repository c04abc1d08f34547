package qacluster.table;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table whose rows also go to a companion, in the first pass that adds something up over them. So
 * writing a result and summing it up read and score each row once.
 */
public final class TeeTable implements RowTable {
  private final RowTable table;
  private final Companion companion;
  private @Nullable Tally tally;

  /** Takes every row once, unless a task is tried again. */
  public interface Companion extends Serializable {
    /** Of the job that serves it. */
    String name();

    List<String> columns();

    /** Its rows begin with its {@link #columns}. */
    Sink open(int partition) throws IOException;
  }

  /** One partition's part of a companion. */
  public interface Sink {
    void add(Row row) throws IOException;

    Tally finish() throws IOException;
  }

  /**
   * What some sinks have done.
   *
   * @param counts these add up over the partitions
   * @param outputs names of what they have written, of only those attempts at a task that count
   */
  public record Tally(long[] counts, List<String> outputs) implements Serializable {
    public Tally plus(Tally later) {
      Arrays.setAll(counts, i -> counts[i] + later.counts[i]);
      return new Tally(counts, Stream.concat(outputs.stream(), later.outputs.stream()).toList());
    }
  }

  private record Both<R extends Serializable>(R result, Tally tally) implements Serializable {}

  public TeeTable(RowTable table, Companion companion) {
    this.table = table;
    this.companion = companion;
  }

  @Override
  public SparkSession spark() {
    return table.spark();
  }

  @Override
  public StructType schema() {
    return table.schema();
  }

  @Override
  public JavaRDD<Row> rows(String... columns) {
    return table.rows(columns);
  }

  @Override
  public <R extends Serializable> R reduce(
      String name, String[] columns, Jobs.Task<Row, R> task, OrderedReduction.Merger<R> merger) {
    if (tally != null) {
      return table.reduce(name, columns, task, merger);
    }
    Companion shipped = companion;
    Both<R> both =
        table.reduce(
            companion.name(),
            Stream.concat(companion.columns().stream(), Stream.of(columns)).toArray(String[]::new),
            (partition, rows) -> run(partition, rows, shipped, task),
            (earlier, later) ->
                new Both<>(
                    merger.merge(earlier.result, later.result), earlier.tally.plus(later.tally)));
    tally = both.tally;
    return both.result;
  }

  private static <R extends Serializable> Both<R> run(
      int partition, Iterator<Row> rows, Companion companion, Jobs.Task<Row, R> task)
      throws Exception {
    Sink sink = companion.open(partition);
    int own = companion.columns().size();
    Iterator<Row> passed =
        LazyIterators.map(
            rows,
            row -> {
              try {
                sink.add(row);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return RowFactory.create(Arrays.copyOfRange(RowStep.values(row), own, row.length()));
            });
    R result = task.run(partition, passed);
    passed.forEachRemaining(unread -> {});
    return new Both<>(result, sink.finish());
  }

  /** The companion's tally. If no pass has served it yet, one of its own does. */
  public Tally finish() {
    if (tally == null) {
      reduce(companion.name(), new String[0], (partition, rows) -> true, (earlier, later) -> true);
    }
    return Objects.requireNonNull(tally);
  }
}
