package qacluster.result;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file of numbers, text and lists of those. A vector of probabilities gets a column for
 * each.
 */
final class ParquetPart implements TableWriter.Part {
  private final MessageType type;
  private final ParquetWriter<Group> writer;

  /** {@code codec} is spelt as Spark's setting has it. */
  ParquetPart(Path stem, Configuration hadoop, StructType schema, String codec) throws IOException {
    CompressionCodecName compression =
        CompressionCodecName.fromConf(
            codec
                .toUpperCase(Locale.ROOT)
                .replace("NONE", "UNCOMPRESSED")
                .replace("LZ4RAW", "LZ4_RAW"));
    type =
        new MessageType("table", Stream.of(schema.fields()).flatMap(ParquetPart::columns).toList());
    Path file = stem.suffix(compression.getExtension() + ".parquet");
    writer =
        ExampleParquetWriter.builder(HadoopOutputFile.fromPath(file, hadoop))
            .withType(type)
            .withConf(hadoop)
            .withCompressionCodec(compression)
            // Probabilities seldom repeat, and Parquet would try a dictionary on each of k columns.
            .withDictionaryEncoding(
                Stream.of(schema.fields()).noneMatch(ProbabilityColumn::isVector))
            .build();
  }

  private static Stream<Type> columns(StructField field) {
    DataType each = ProbabilityColumn.isVector(field) ? DataTypes.DoubleType : field.dataType();
    return ProbabilityColumn.names(field).stream().map(name -> column(name, each));
  }

  private static Type column(String name, DataType type) {
    if (type instanceof ArrayType || type.equals(SQLDataTypes.VectorType())) {
      DataType element = type instanceof ArrayType ? DataTypes.StringType : DataTypes.DoubleType;
      return Types.optionalList().element(column("element", element)).named(name);
    }
    if (type instanceof StringType) {
      return Types.optional(PrimitiveTypeName.BINARY)
          .as(LogicalTypeAnnotation.stringType())
          .named(name);
    }
    return Types.optional(
            type instanceof IntegerType
                ? PrimitiveTypeName.INT32
                : type instanceof LongType ? PrimitiveTypeName.INT64 : PrimitiveTypeName.DOUBLE)
        .named(name);
  }

  @Override
  public void write(@Nullable Object[] values) throws IOException {
    Group row = new SimpleGroup(type);
    int column = 0;
    for (Object value : values) {
      if (value instanceof Vector vector && type.getType(column).isPrimitive()) {
        for (double probability : vector.toArray()) {
          row.add(column++, probability);
        }
      } else {
        add(row, column++, value);
      }
    }
    writer.write(row);
  }

  private static void add(Group group, int column, @Nullable Object value) {
    if (value instanceof Double real) {
      group.add(column, real.doubleValue());
    } else if (value instanceof Integer whole) {
      group.add(column, whole.intValue());
    } else if (value instanceof Long whole) {
      group.add(column, whole.longValue());
    } else if (value instanceof Vector vector) {
      Group list = group.addGroup(column);
      Arrays.stream(vector.toArray()).forEach(number -> list.addGroup(0).add(0, number));
    } else if (value instanceof String[] words) {
      Group list = group.addGroup(column);
      Arrays.stream(words).forEach(word -> list.addGroup(0).add(0, word));
    } else if (value != null) {
      group.add(column, value.toString());
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
