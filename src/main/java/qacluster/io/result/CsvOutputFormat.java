package qacluster.io.result;

import java.io.IOException;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * Writes each partition as a CSV file with a header. Public for Hadoop, which makes one in each
 * task.
 */
public final class CsvOutputFormat extends TextOutputFormat<NullWritable, Text> {
  static void write(Dataset<Row> table, String uri) {
    StructType schema = table.schema();
    Configuration hadoop =
        new Configuration(table.sparkSession().sparkContext().hadoopConfiguration());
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

  @Override
  public Path getDefaultWorkFile(TaskAttemptContext context, String extension) throws IOException {
    return super.getDefaultWorkFile(context, ".csv" + extension);
  }
}
