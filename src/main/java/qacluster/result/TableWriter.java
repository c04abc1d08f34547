package qacluster.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.mapred.SparkHadoopMapRedUtil;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskFailureListener;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.table.OrderedReduction;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.TeeTable;
import scala.Tuple2;

/**
 * Writes a table as one file for each partition, during a pass that may do other work too. Hadoop's
 * committer sees to it that only whole files appear, and each once.
 */
public final class TableWriter implements TeeTable.Companion {
  private static final long serialVersionUID = 1L;

  /** Turned off, as a result has one success marker, at its top. */
  private static final String MARK_SUCCESS = "mapreduce.fileoutputcommitter.marksuccessfuljobs";

  private final TableFormat format;
  private final String[] columns;
  private final RowStep step;
  private final Counter counter;
  private final int kinds;
  private final String codec;
  private final String name;
  private final boolean speculative;
  private final Broadcast<SerializableConfiguration> hadoop;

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
    this.format = format;
    this.columns = columns.toArray(String[]::new);
    this.step = step;
    this.counter = counter;
    this.kinds = kinds;
    codec = TableFormat.codec(spark);
    speculative = spark.sparkContext().getConf().getBoolean("spark.speculation", false);
    name = "Write " + new Path(uri).getName();
    try {
      Job job = Job.getInstance(HadoopSettings.of(spark));
      job.getConfiguration().setBoolean(MARK_SUCCESS, false);
      FileOutputFormat.setOutputPath(job, new Path(uri));
      hadoop =
          JavaSparkContext.fromSparkContext(spark.sparkContext())
              .broadcast(new SerializableConfiguration(job.getConfiguration()));
      committer(attempt(0, 0)).setupJob(attempt(0, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TaskAttemptContext attempt(int partition, int number) {
    return new TaskAttemptContextImpl(
        hadoop.value().value(),
        new TaskAttemptID(
            Integer.toUnsignedString(id.hashCode()), 0, TaskType.MAP, partition, number));
  }

  private static PathOutputCommitter committer(TaskAttemptContext attempt) throws IOException {
    return (PathOutputCommitter) new TextOutputFormat<>().getOutputCommitter(attempt);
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
      public long[] finish() throws IOException {
        return files.commit();
      }
    };
  }

  /** The files of one task, one after the other. */
  private final class TaskFiles {
    private final int partition;
    private final TaskAttemptContext attempt;
    private final PathOutputCommitter committer;

    /** The last two count the files and the escaped keys. */
    private final long[] counts = new long[kinds + 2];

    private @Nullable Part part;

    TaskFiles(int partition) throws IOException {
      this.partition = partition;
      attempt = attempt(partition, (int) (TaskContext.get().taskAttemptId() & Integer.MAX_VALUE));
      committer = committer(attempt);
      committer.setupTask(attempt);
      TaskContext.get().addTaskFailureListener((TaskFailureListener) (task, failure) -> abandon());
    }

    /** {@code folder} is empty, or ends in a slash. */
    void begin(String folder, StructType schema) throws IOException {
      close();
      Path stem =
          new Path(
              committer.getWorkPath(), Messages.format("%spart-%05d-%s", folder, partition, id));
      part = format.open(stem, attempt.getConfiguration(), schema, codec);
      counts[kinds]++;
    }

    void write(int kind, @Nullable Object[] values) throws IOException {
      counts[kind]++;
      Objects.requireNonNull(part).write(values);
    }

    long[] commit() throws IOException {
      close();
      // Spark lets one of two twins commit. It would also refuse, for ever, a stage's second
      // attempt
      // that repeats a task whose sums were lost. That one writes the same files again.
      if (speculative && TaskContext.get().stageAttemptNumber() == 0) {
        SparkHadoopMapRedUtil.commitTask(committer, attempt, 0, partition);
      } else {
        committer.commitTask(attempt);
      }
      return counts;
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
        committer.abortTask(attempt);
      } catch (IOException | RuntimeException alsoFailed) {
        // The task has its own failure to report, and the job's commit removes what is left.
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
    long[] counts =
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
              return files.commit();
            },
            (earlier, later) -> {
              Arrays.setAll(earlier, i -> earlier[i] + later[i]);
              return earlier;
            });
    return commit(counts);
  }

  private Written commit(long[] counts) {
    try {
      committer(attempt(0, 0)).commitJob(attempt(0, 0));
      // A task that was cut off and commits late can take a file from under the job's commit.
      Path folder = FileOutputFormat.getOutputPath(attempt(0, 0));
      int files = countFiles(folder.getFileSystem(hadoop.value().value()), folder);
      if (files != counts[kinds]) {
        throw new IOException(
            Messages.format(
                "%s has %,d files of %,d. Run the command again.", folder, files, counts[kinds]));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Written(Arrays.copyOf(counts, kinds), counts[kinds + 1]);
  }

  private static int countFiles(FileSystem files, Path folder) throws IOException {
    int count = 0;
    for (FileStatus entry : files.listStatus(folder)) {
      String name = entry.getPath().getName();
      count +=
          name.startsWith("part-")
              ? 1
              : name.contains("=") ? countFiles(files, entry.getPath()) : 0;
    }
    return count;
  }
}
