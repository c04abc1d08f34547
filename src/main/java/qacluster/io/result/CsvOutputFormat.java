package qacluster.io.result;

import java.io.IOException;
import java.util.Iterator;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import qacluster.HadoopSettings;
import qacluster.Messages;
import scala.Tuple2;

/**
 * Writes each partition as a CSV file with a header. Public for Hadoop, which makes one in each
 * task.
 */
public final class CsvOutputFormat extends TextOutputFormat<NullWritable, Text> {
  private static final String WRITE_ID = "qacluster.csv.id";

  static void write(Dataset<Row> table, String uri) {
    StructType schema = table.schema();
    Configuration hadoop = HadoopSettings.of(table.sparkSession());
    hadoop.set(WRITE_ID, UUID.randomUUID().toString());
    hadoop.setBoolean(TableFormat.MARK_SUCCESS, false);
    table
        .javaRDD()
        .mapPartitionsToPair(rows -> lines(rows, new CsvLines(schema)))
        .saveAsNewAPIHadoopFile(uri, NullWritable.class, Text.class, CsvOutputFormat.class, hadoop);
  }

  private static Iterator<Tuple2<NullWritable, Text>> lines(Iterator<Row> rows, CsvLines lines) {
    return new Iterator<>() {
      private boolean begun;

      @Override
      public boolean hasNext() {
        return !begun || rows.hasNext();
      }

      @Override
      public Tuple2<NullWritable, Text> next() {
        Text line = begun ? lines.of(rows.next()) : lines.header();
        begun = true;
        return new Tuple2<>(NullWritable.get(), line);
      }
    };
  }

  /** Named as by Spark, so that the parts of two results never share a name. */
  @Override
  public Path getDefaultWorkFile(TaskAttemptContext context, String extension) throws IOException {
    return new Path(
        super.getDefaultWorkFile(context, extension).getParent(),
        Messages.format(
            "part-%05d-%s.csv%s",
            context.getTaskAttemptID().getTaskID().getId(),
            context.getConfiguration().get(WRITE_ID),
            extension));
  }
}
