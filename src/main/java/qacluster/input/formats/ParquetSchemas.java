package qacluster.input.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Spark refuses a whole Parquet file for one column of a type that it lacks, unless it is given a
 * schema without that.
 */
final class ParquetSchemas {
  private ParquetSchemas() {}

  /**
   * Numbers, text, and lists and groups of them. The names of other columns go into {@code others}.
   */
  static StructType readablePart(Configuration configuration, String path, Set<String> others) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(new Path(path), configuration))) {
      return struct(reader.getFileMetaData().getSchema(), others);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static StructType struct(GroupType group, Set<String> others) {
    StructType struct = new StructType();
    for (Type field : group.getFields()) {
      DataType type = field.isRepetition(Type.Repetition.REPEATED) ? null : type(field, others);
      if (type == null) {
        others.add(field.getName());
      } else {
        struct = struct.add(field.getName(), type);
      }
    }
    return struct;
  }

  private static @Nullable DataType type(Type field, Set<String> others) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    if (field.isPrimitive()) {
      return primitive(field.asPrimitiveType().getPrimitiveTypeName(), meaning);
    }
    if (meaning == null) {
      StructType struct = struct(field.asGroupType(), others);
      return struct.fields().length == 0 ? null : struct;
    }
    Type repeated = field.asGroupType().getType(0);
    Type element = repeated.isPrimitive() ? repeated : repeated.asGroupType().getType(0);
    DataType type =
        meaning instanceof ListLogicalTypeAnnotation && element.isPrimitive()
            ? type(element, others)
            : null;
    return type == null ? null : DataTypes.createArrayType(type);
  }

  private static @Nullable DataType primitive(
      PrimitiveType.PrimitiveTypeName stored, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getPrecision() <= DecimalType.MAX_PRECISION()
          ? DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale())
          : null;
    }
    if (meaning instanceof StringLogicalTypeAnnotation) {
      return DataTypes.StringType;
    }
    if (meaning instanceof IntLogicalTypeAnnotation whole
        && !whole.isSigned()
        && whole.getBitWidth() >= Integer.SIZE) {
      return whole.getBitWidth() == Integer.SIZE
          ? DataTypes.LongType
          : DataTypes.createDecimalType(20, 0);
    }
    if (meaning != null && !(meaning instanceof IntLogicalTypeAnnotation)) {
      return null;
    }
    return switch (stored) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INT32 -> DataTypes.IntegerType;
      case INT64 -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      default -> null;
    };
  }
}
