package qacluster.input.formats;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.input.schema.Cells;
import qacluster.table.BroadcastValue;
import scala.Tuple2;

/**
 * Reads Parquet files that have float16 numbers. Spark refuses that type, and the Parquet library
 * of Spark 3 cannot even parse a footer that names it.
 */
final class HalfParquet {
  private static final int TAIL_BYTES = 8;

  private HalfParquet() {}

  /** A file that is no Parquet is left to Spark, which says what is wrong. */
  static boolean hasHalves(Configuration hadoop, String path) {
    try {
      return footer(hadoop, path).getSchema().stream().anyMatch(HalfParquet::isHalf);
    } catch (IOException | IllegalArgumentException leftToSpark) {
      return false;
    }
  }

  private static boolean isHalf(SchemaElement field) {
    return field.getType_length() == 2 && field.isSetLogicalType() && !field.isSetConverted_type();
  }

  private static FileMetaData footer(Configuration hadoop, String location) throws IOException {
    Path path = new Path(location);
    long length = path.getFileSystem(hadoop).getFileStatus(path).getLen();
    try (FSDataInputStream in = path.getFileSystem(hadoop).open(path)) {
      in.seek(length - TAIL_BYTES);
      in.seek(length - TAIL_BYTES - Integer.reverseBytes(in.readInt()));
      return Util.readFileMetaData(in);
    }
  }

  /** A partition for each group of rows. */
  static JavaRDD<SourceTable.Placed> rows(SparkSession spark, List<String> paths) {
    Configuration hadoop = HadoopSettings.of(spark);
    List<Tuple2<String, Integer>> groups = new ArrayList<>();
    for (String path : paths) {
      List<RowGroup> own = Failable.get(() -> footer(hadoop, path)).getRow_groups();
      IntStream.range(0, own.size())
          .filter(group -> own.get(group).getNum_rows() > 0)
          .forEach(group -> groups.add(new Tuple2<>(path, group)));
    }
    var shipped = new BroadcastValue<>(spark, new SerializableConfiguration(hadoop));
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(groups, Math.max(1, groups.size()))
        .flatMap(group -> rows(shipped.value().value(), group._1(), group._2()));
  }

  @SuppressWarnings("deprecation") // No other constructor takes a footer in all versions.
  private static Iterator<SourceTable.Placed> rows(Configuration hadoop, String path, int group)
      throws IOException {
    FileMetaData stored = footer(hadoop, path);
    stored.getSchema().stream()
        .filter(HalfParquet::isHalf)
        .forEach(SchemaElement::unsetLogicalType);
    ParquetMetadata footer = new ParquetMetadataConverter().fromParquetMetadata(stored);
    MessageType schema = footer.getFileMetaData().getSchema();
    ParquetFileReader reader = new ParquetFileReader(hadoop, new Path(path), footer);
    TaskCompletionListener closing = task -> IOUtils.closeQuietly(reader, failure -> {});
    TaskContext.get().addTaskCompletionListener(closing);
    IntStream.range(0, group).forEach(earlier -> reader.skipNextRowGroup());
    PageReadStore pages = reader.readNextRowGroup();
    RecordReader<Group> records =
        new ColumnIOFactory()
            .getColumnIO(schema)
            .getRecordReader(pages, new GroupRecordConverter(schema));
    String block = SourceTable.block(path, group);
    JsonCells cells = new JsonCells();
    return LongStream.rangeClosed(1, pages.getRowCount())
        .mapToObj(
            line -> new SourceTable.Placed(block, cells.ofPlain(fields(records.read()), line)))
        .iterator();
  }

  private static Map<String, @Nullable Object> fields(Group group) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      fields.put(group.getType().getFieldName(field), field(group, field));
    }
    return fields;
  }

  private static @Nullable Object field(Group group, int field) {
    int count = group.getFieldRepetitionCount(field);
    if (group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
      return IntStream.range(0, count)
          .<@Nullable Object>mapToObj(at -> value(group, field, at))
          .toList();
    }
    return count == 0 ? null : value(group, field, 0);
  }

  private static @Nullable Object value(Group group, int field, int at) {
    Type type = group.getType().getType(field);
    if (type.isPrimitive()) {
      return primitive(type.asPrimitiveType(), group, field, at);
    }
    // A list is a group around a repeated group around each element.
    Group inner = group.getGroup(field, at);
    return isList(type) || (isList(group.getType()) && inner.getType().getFieldCount() == 1)
        ? field(inner, 0)
        : fields(inner);
  }

  private static boolean isList(Type type) {
    return LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation());
  }

  private static Object primitive(PrimitiveType type, Group group, int field, int at) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean plain =
        meaning == null || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation;
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> group.getBoolean(field, at);
      case FLOAT -> group.getFloat(field, at);
      case DOUBLE -> group.getDouble(field, at);
      case INT32 ->
          plain
              ? group.getInteger(field, at)
              : type.stringifier().stringify(group.getInteger(field, at));
      case INT64 ->
          plain ? group.getLong(field, at) : type.stringifier().stringify(group.getLong(field, at));
      case INT96 -> Cells.UNUSABLE;
      default -> {
        Binary bytes = group.getBinary(field, at);
        yield !plain
            ? type.stringifier().stringify(bytes)
            : type.getTypeLength() == 2
                ? NpyArray.half(bytes.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort())
                : Cells.UNUSABLE;
      }
    };
  }
}
