package qacluster.input.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;

/**
 * Spark refuses a whole Parquet file for one column of a type that it lacks, unless it is given a
 * schema without that.
 */
final class ParquetSchemas {
  private ParquetSchemas() {}

  /** The names of the other columns go into {@code others}. */
  static StructType readablePart(Configuration configuration, String path, Set<String> others) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(new Path(path), configuration))) {
      return struct(reader.getFileMetaData().getSchema(), others);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static StructType struct(GroupType group, Set<String> others) {
    ParquetToSparkSchemaConverter converter = new ParquetToSparkSchemaConverter(SQLConf.get());
    StructType struct = new StructType();
    for (Type field : group.getFields()) {
      try {
        struct = struct.add(converter.convert(new MessageType("row", field)).fields()[0]);
      } catch (Exception unknownType) {
        boolean nested = !field.isPrimitive() && field.getLogicalTypeAnnotation() == null;
        StructType inner = nested ? struct(field.asGroupType(), others) : new StructType();
        if (inner.fields().length > 0) {
          struct = struct.add(field.getName(), inner);
        } else {
          others.add(field.getName());
        }
      }
    }
    return struct;
  }
}
