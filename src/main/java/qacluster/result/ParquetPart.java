package qacluster.result;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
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
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file of numbers, text and lists of those. A vector of probabilities gets a column for
 * each.
 */
final class ParquetPart implements TableWriter.Part {
  private final ParquetWriter<@Nullable Object[]> writer;

  /** {@code codec} is spelt as Spark's setting has it. */
  ParquetPart(Path stem, Configuration hadoop, StructType schema, String codec) throws IOException {
    CompressionCodecName compression =
        CompressionCodecName.fromConf(
            codec
                .toUpperCase(Locale.ROOT)
                .replace("NONE", "UNCOMPRESSED")
                .replace("LZ4RAW", "LZ4_RAW"));
    writer =
        new Builder(
                HadoopOutputFile.fromPath(
                    stem.suffix(compression.getExtension() + ".parquet"), hadoop),
                schema)
            .withConf(hadoop)
            .withCompressionCodec(compression)
            // Probabilities seldom repeat, and Parquet would try a dictionary on each of k columns.
            .withDictionaryEncoding(
                Stream.of(schema.fields()).noneMatch(ProbabilityColumn::isVector))
            .build();
  }

  @Override
  public void write(@Nullable Object[] values) throws IOException {
    writer.write(values);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final StructType schema;

    Builder(org.apache.parquet.io.OutputFile file, StructType schema) {
      super(file);
      this.schema = schema;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration hadoop) {
      return new Cells(schema);
    }
  }

  private static final class Cells extends WriteSupport<@Nullable Object[]> {
    /** The names within a list, as Parquet lays them down. */
    private static final String LIST = "list";

    private static final String ELEMENT = "element";

    private final MessageType type;
    private @Nullable RecordConsumer out;

    Cells(StructType schema) {
      type =
          new MessageType(
              "table",
              Stream.of(schema.fields())
                  .flatMap(
                      field ->
                          ProbabilityColumn.names(field).stream()
                              .map(
                                  name ->
                                      column(
                                          name,
                                          ProbabilityColumn.isVector(field)
                                              ? DataTypes.DoubleType
                                              : field.dataType())))
                  .toList());
    }

    private static Type column(String name, DataType type) {
      if (type instanceof ArrayType || type.equals(SQLDataTypes.VectorType())) {
        return Types.optionalList()
            .element(
                column(
                    ELEMENT,
                    type instanceof ArrayType ? DataTypes.StringType : DataTypes.DoubleType))
            .named(name);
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
    public WriteContext init(Configuration hadoop) {
      return new WriteContext(type, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      out = consumer;
    }

    @Override
    public void write(@Nullable Object[] values) {
      RecordConsumer record = Objects.requireNonNull(out);
      record.startMessage();
      int column = 0;
      for (Object value : values) {
        if (value instanceof Vector vector && type.getType(column).isPrimitive()) {
          for (double probability : vector.toArray()) {
            add(record, column++, probability);
          }
        } else {
          add(record, column++, value);
        }
      }
      record.endMessage();
    }

    private void add(RecordConsumer record, int column, @Nullable Object value) {
      if (value == null) {
        return;
      }
      record.startField(type.getFieldName(column), column);
      if (value instanceof Vector vector) {
        addList(record, Arrays.stream(vector.toArray()).boxed().toList());
      } else if (value instanceof String[] words) {
        addList(record, List.of(words));
      } else {
        addSingle(record, value);
      }
      record.endField(type.getFieldName(column), column);
    }

    private static void addList(RecordConsumer record, List<?> elements) {
      record.startGroup();
      if (!elements.isEmpty()) {
        record.startField(LIST, 0);
        for (Object element : elements) {
          record.startGroup();
          record.startField(ELEMENT, 0);
          addSingle(record, element);
          record.endField(ELEMENT, 0);
          record.endGroup();
        }
        record.endField(LIST, 0);
      }
      record.endGroup();
    }

    private static void addSingle(RecordConsumer record, Object value) {
      if (value instanceof Double real) {
        record.addDouble(real);
      } else if (value instanceof Integer whole) {
        record.addInteger(whole);
      } else if (value instanceof Long whole) {
        record.addLong(whole);
      } else {
        record.addBinary(Binary.fromString(value.toString()));
      }
    }
  }
}
