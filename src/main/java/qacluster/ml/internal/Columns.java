package qacluster.ml.internal;

import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.functions;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.table.BroadcastValue;
import qacluster.table.ColumnStep;
import qacluster.table.RowStep;
import qacluster.table.RowTable;

/** Finds, checks and adds the columns of a stage. */
public final class Columns {
  private Columns() {}

  public static DataType typeOf(StructType schema, String name, String param) {
    if (!Arrays.asList(schema.fieldNames()).contains(name)) {
      throw new UserError(
          "There is no column '"
              + name
              + "' among "
              + Arrays.toString(schema.fieldNames())
              + ". Set "
              + param
              + " to one of them.");
    }
    return schema.apply(name).dataType();
  }

  /** The name, if it is empty or that of a column. */
  public static String optional(StructType schema, String name, String param) {
    if (!name.isEmpty()) {
      typeOf(schema, name, param);
    }
    return name;
  }

  /** Quoted, so that a dot in a name is not read as a path. */
  public static Column named(String name) {
    return new Column("`" + name.replace("`", "``") + "`");
  }

  public static boolean isVector(DataType type) {
    return type.equals(SQLDataTypes.VectorType());
  }

  public static boolean isWordList(DataType type) {
    return type instanceof ArrayType array && array.elementType() instanceof StringType;
  }

  public static boolean isNumberList(DataType type) {
    return type instanceof ArrayType array && array.elementType() instanceof NumericType;
  }

  /** A column of vectors or of arrays of numbers, as vectors. */
  public static Column features(StructType schema, String name) {
    DataType type = typeOf(schema, name, "featuresCol");
    if (isNumberList(type)) {
      return when(
          named(name).isNotNull(), functions.array_to_vector(named(name).cast("array<double>")));
    }
    if (!isVector(type)) {
      throw new UserError(
          "The column '"
              + name
              + "' holds "
              + type.simpleString()
              + ". Give vectors or arrays of numbers, for example from VectorAssembler.");
    }
    return named(name);
  }

  public static void requireAbsent(StructType schema, String name) {
    if (Arrays.asList(schema.fieldNames()).contains(name)) {
      throw new UserError(
          "The column '" + name + "' already exists. Drop it, or give the output another name.");
    }
  }

  public static StructType append(StructType schema, String name, DataType type) {
    return append(schema, new StructField(name, type, true, Metadata.empty()));
  }

  public static StructType append(StructType schema, StructField field) {
    requireAbsent(schema, field.name());
    return schema.add(field);
  }

  /** Vectors whose size later stages know without reading one, as they must on a stream. */
  public static StructField vectorField(String name, int size) {
    return new StructField(
        name, SQLDataTypes.VectorType(), true, new AttributeGroup(name, size).toMetadata());
  }

  /** Sets a column, with the metadata that it has in {@code schema}. */
  public static Dataset<Row> with(Dataset<?> rows, StructType schema, String name, Column values) {
    return rows.withColumn(name, values.as(name, schema.apply(name).metadata()));
  }

  /** A stage's {@code transform}: sets the step's column, as it is in {@code schema}. */
  public static Dataset<Row> with(Dataset<?> rows, StructType schema, ColumnStep step) {
    BroadcastValue<ColumnStep.Formula> formula =
        new BroadcastValue<>(rows.sparkSession(), step.formula());
    UDF1<Row, @Nullable Object> apply = inputs -> formula.value().apply(plainValues(inputs));
    // In a struct, since a list of its own would come as another class in Spark 4.
    Column inputs =
        struct(
            step.inputs().stream()
                .map(
                    name ->
                        isNumberList(rows.schema().apply(name).dataType())
                            ? features(rows.schema(), name)
                            : named(name))
                .toArray(Column[]::new));
    return with(
        rows, schema, step.output().name(), udf(apply, step.output().dataType()).apply(inputs));
  }

  private static @Nullable Object[] plainValues(Row row) {
    @Nullable Object[] values = RowStep.values(row);
    for (int column = 0; column < values.length; column++) {
      if (values[column] instanceof scala.collection.Iterable) {
        values[column] =
            row.<String>getList(column).stream().filter(Objects::nonNull).toArray(String[]::new);
      }
    }
    return values;
  }

  /** The names that VectorAssembler and its like attach to a column of vectors, if any. */
  public static List<String> attributeNames(StructField field) {
    if (!isVector(field.dataType())) {
      return List.of();
    }
    AttributeGroup group = AttributeGroup.fromStructField(field);
    Attribute[] attributes =
        group.attributes().isDefined() ? group.attributes().get() : new Attribute[0];
    return Arrays.stream(attributes).allMatch(attribute -> attribute.name().isDefined())
        ? Arrays.stream(attributes).map(attribute -> attribute.name().get()).toList()
        : List.of();
  }

  /** The size of the first vector in a column, if there is one. */
  public static Optional<Integer> firstSize(RowTable table, String name) {
    return vectors(table, name).filter(Objects::nonNull).map(Vector::size).take(1).stream()
        .findFirst();
  }

  public static JavaRDD<Vector> vectors(RowTable table, String name) {
    features(table.schema(), name);
    return table.rows(name).map(row -> row.getAs(0));
  }

  /** For a stage's {@code inputCol}. */
  public static void requireWordLists(StructType schema, String column) {
    DataType type = typeOf(schema, column, "inputCol");
    if (!isWordList(type)) {
      throw new UserError(
          "The column '%s' holds %s. Give lists of words, for example from QaTokenizer."
              .formatted(column, type.simpleString()));
    }
  }
}
