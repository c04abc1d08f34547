package qacluster.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskFailureListener;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.table.BroadcastValue;
import qacluster.table.OrderedReduction;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.TeeTable;
import scala.Tuple2;

/**
 * Writes a table as one file for each partition, during a pass that may do other work too. Each
 * attempt at a task has a folder of its own, and the driver takes the files of those whose results
 * it has used. So a twin, or a task on a host that was given up, never adds or removes a file.
 */
public final class TableWriter implements TeeTable.Companion {
  private static final long serialVersionUID = 1L;

  /** In a table: holds the attempts' folders. Readers of Hadoop's files pass over it. */
  static final String PENDING = "_temporary";

  private final String uri;
  private final TableFormat format;
  private final String[] columns;
  private final RowStep step;
  private final Counter counter;
  private final int kinds;
  private final String codec;
  private final String name;

  private final BroadcastValue<SerializableConfiguration> hadoop;

  /** In the names of the files, so that the parts of two results never share one. */
  private final String id = UUID.randomUUID().toString();

  /** Which kind of row to count one as. */
  public interface Counter extends Serializable {
    int kindOf(Row row);
  }

  /** One open file. */
  interface Part extends Closeable {
    void write(@Nullable Object[] values) throws IOException;

    /** How many values of the first column were not written as they are. */
    default long escapedKeys() {
      return 0;
    }
  }

  /**
   * What was written.
   *
   * @param rows of each kind
   * @param escapedKeys the values of the first column that CSV has with an apostrophe before them
   */
  public record Written(long[] rows, long escapedKeys) {}

  /** The {@code step} makes the written values of rows that begin with the {@code columns}. */
  public TableWriter(
      SparkSession spark,
      TableFormat format,
      String uri,
      List<String> columns,
      RowStep step,
      Counter counter,
      int kinds) {
    this.uri = uri;
    this.format = format;
    this.columns = columns.toArray(String[]::new);
    this.step = step;
    this.counter = counter;
    this.kinds = kinds;
    codec = TableFormat.codec(spark);
    name = "Write " + new Path(uri).getName();
    hadoop = new BroadcastValue<>(spark, new SerializableConfiguration(HadoopSettings.of(spark)));
    Failable.run(() -> storage().makeFolder(pending()));
  }

  private Storage storage() {
    return Storage.of(uri, hadoop.value().value());
  }

  private Path pending() {
    return new Path(uri, PENDING);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> columns() {
    return List.of(columns);
  }

  @Override
  public TeeTable.Sink open(int partition) throws IOException {
    TaskFiles files = new TaskFiles(partition);
    files.begin("", step.schema());
    return new TeeTable.Sink() {
      @Override
      public void add(Row row) throws IOException {
        files.write(counter.kindOf(row), step.change().apply(row));
      }

      @Override
      public TeeTable.Tally finish() throws IOException {
        return files.finish();
      }
    };
  }

  /** The files of one task, one after the other. */
  private final class TaskFiles {
    private final int partition;
    private final String attempt = String.valueOf(TaskContext.get().taskAttemptId());

    /** The last two count the files and the escaped keys. */
    private final long[] counts = new long[kinds + 2];

    private @Nullable Part part;

    TaskFiles(int partition) throws IOException {
      this.partition = partition;
      // A late task would make the folders of a published draft again.
      if (!storage().exists(pending())) {
        throw new IOException(uri + " is no longer being written");
      }
      TaskContext.get().addTaskFailureListener((TaskFailureListener) (task, failure) -> abandon());
    }

    /** {@code folder} is empty, or ends in a slash. */
    void begin(String folder, StructType schema) throws IOException {
      close();
      Path stem =
          new Path(pending(), Messages.format("%s/%spart-%05d-%s", attempt, folder, partition, id));
      part = format.open(stem, hadoop.value().value(), schema, codec);
      counts[kinds]++;
    }

    void write(int kind, @Nullable Object[] values) throws IOException {
      counts[kind]++;
      Objects.requireNonNull(part).write(values);
    }

    TeeTable.Tally finish() throws IOException {
      close();
      return new TeeTable.Tally(counts, List.of(attempt));
    }

    private void close() throws IOException {
      if (part != null) {
        part.close();
        counts[kinds + 1] += part.escapedKeys();
        part = null;
      }
    }

    private void abandon() {
      try {
        close();

      } catch (IOException | RuntimeException alsoFailed) {
        // The task has its own failure to report, and the driver removes what is left.
      }
    }
  }

  /** Completes the table that this writer accompanies. */
  public Written finish(TeeTable table) {
    return commit(table.finish());
  }

  /**
   * Writes the whole table instead as Hive lays it out, with a folder {@code NAME=VALUE} for each
   * value of the column that the kinds count. The files lack that column.
   */
  public Written writeFolders(RowTable table, int column) {
    StructType rest = new StructType(ArrayUtils.remove(step.schema().fields(), column));
    String prefix = step.schema().fieldNames()[column] + "=";
    JavaRDD<Tuple2<Integer, @Nullable Object[]>> sorted =
        RowsByKind.sorted(table.rows(columns), counter, kinds, step.change());
    TeeTable.Tally tally =
        OrderedReduction.of(
            sorted,
            name,
            (partition, rows) -> {
              TaskFiles files = new TaskFiles(partition);
              for (int last = -1; rows.hasNext(); ) {
                Tuple2<Integer, @Nullable Object[]> row = rows.next();
                if (row._1() != last) {
                  last = row._1();
                  files.begin(prefix + row._2()[column] + "/", rest);
                }
                files.write(last, ArrayUtils.remove(row._2(), column));
              }
              return files.finish();
            },
            TeeTable.Tally::plus);
    return commit(tally);
  }

  private Written commit(TeeTable.Tally tally) {
    long[] counts = tally.counts();
    Storage storage = storage();
    AtomicLong parts = new AtomicLong();
    try {
      storage.forEach(
          pending(), tally.outputs(), attempt -> parts.addAndGet(take(storage, attempt)));
      if (parts.get() != counts[kinds]) {
        throw new IOException(
            Messages.format("%s has %,d files of %,d", uri, parts.get(), counts[kinds]));
      }
      storage.delete(pending());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Written(Arrays.copyOf(counts, kinds), counts[kinds + 1]);
  }

  /** Moves an attempt's files into the table, without their checksums, and counts them. */
  private int take(Storage storage, String attempt) throws IOException {
    Path own = new Path(pending(), attempt);
    List<String> files = storage.filesIn(own, any -> true);
    files.removeIf(file -> file.endsWith(".crc"));
    for (String file : files) {
      Path target = new Path(uri, file);
      if (file.contains("/")) {
        storage.makeFolder(target.getParent());
      }
      storage.moveFile(new Path(own, file), target);
    }
    return files.size();
  }
}
