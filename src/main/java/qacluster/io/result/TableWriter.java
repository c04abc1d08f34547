package qacluster.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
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
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskFailureListener;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.rows.Accompanied;
import qacluster.rows.RowStep;

/**
 * Writes a table as one file for each partition, during a pass that may do other work too. Hadoop's
 * committer sees to it that only whole files appear, and each once.
 */
public final class TableWriter implements Accompanied.Companion {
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
  }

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
    codec = spark.conf().get("spark.sql.parquet.compression.codec");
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
  public Accompanied.Sink open(int partition) throws IOException {
    TaskAttemptContext attempt =
        attempt(partition, (int) (TaskContext.get().taskAttemptId() & Integer.MAX_VALUE));
    PathOutputCommitter committer = committer(attempt);
    committer.setupTask(attempt);
    Path stem = new Path(committer.getWorkPath(), Messages.format("part-%05d-%s", partition, id));
    Part part =
        format == TableFormat.CSV
            ? new CsvPart(stem, attempt.getConfiguration(), step.schema())
            : new ParquetPart(stem, attempt.getConfiguration(), step.schema(), codec);
    TaskContext.get()
        .addTaskFailureListener(
            (TaskFailureListener) (task, failure) -> abandon(part, committer, attempt));
    // The last one counts the files.
    long[] counts = new long[kinds + 1];
    counts[kinds] = 1;
    return new Accompanied.Sink() {
      @Override
      public void add(Row row) throws IOException {
        counts[counter.kindOf(row)]++;
        part.write(step.change().apply(row));
      }

      @Override
      public long[] finish() throws IOException {
        part.close();
        committer.commitTask(attempt);
        return counts;
      }
    };
  }

  private static void abandon(
      Part part, PathOutputCommitter committer, TaskAttemptContext attempt) {
    try {
      part.close();
      committer.abortTask(attempt);
    } catch (IOException | RuntimeException alsoFailed) {
      // The task has its own failure to report, and the job's commit removes what is left.
    }
  }

  /**
   * Completes the table that this writer accompanies, and returns the count of each kind of row.
   */
  public long[] finish(Accompanied table) {
    long[] counts = table.finish();
    try {
      committer(attempt(0, 0)).commitJob(attempt(0, 0));
      // A speculative task that commits late can take a file from under the job's commit.
      Path folder = FileOutputFormat.getOutputPath(attempt(0, 0));
      int files =
          folder
              .getFileSystem(hadoop.value().value())
              .listStatus(folder, file -> file.getName().startsWith("part-"))
              .length;
      if (files != counts[kinds]) {
        throw new IOException(
            Messages.format(
                "%s has %,d files of %,d. Run the command again.", folder, files, counts[kinds]));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.copyOf(counts, kinds);
  }
}
