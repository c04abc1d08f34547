package qacluster.input.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputFile;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Format;
import qacluster.input.Remarks;
import qacluster.input.files.Chunks;
import qacluster.input.files.FileListing;
import qacluster.input.schema.Table;

/** Opens what Spark's data sources read, with the user's reader options. */
public final class SparkSources {
  /** Files whose schemas do not merge are looked at one by one. */
  private static final int MAX_DIFFERING_FILES = 2_000;

  /** Spark lists up to so many paths without a job. */
  private static final int FEW_FILES = 32;

  private static final String ICEBERG_CATALOG = "spark.sql.catalog.default_iceberg";

  private SparkSources() {}

  /** A table of the catalog, one in a folder, or a program's Dataset. */
  public static Table table(SparkSession spark, InputSettings.Source source, Format format) {
    return new SourceTable(spark, source, format, List.of(load(spark, source, format)));
  }

  private static Dataset<Row> load(SparkSession spark, InputSettings.Source source, Format format) {
    if (source.dataset() != null) {
      return source.dataset();
    }
    if (format == Format.ICEBERG && spark.conf().getOption(ICEBERG_CATALOG).isEmpty()) {
      // Iceberg would make this a Hive catalog even for a folder, and Spark may lack Hive.
      spark.conf().set(ICEBERG_CATALOG, "org.apache.iceberg.spark.SparkCatalog");
      spark.conf().set(ICEBERG_CATALOG + ".type", "hadoop");
      spark.conf().set(ICEBERG_CATALOG + ".warehouse", source.path());
    }
    DataFrameReader reader = spark.read().options(source.readerOptions());
    return reading(
        spark,
        source,
        format,
        () ->
            format == Format.TABLE
                ? reader.table(source.path())
                : reader.format(format.toString()).load(source.path()));
  }

  /**
   * A catalog says nothing sure about changes, so the rows themselves are hashed. The table's files
   * follow, where it names them.
   */
  public static List<InputFile> digest(SparkSession spark, InputSettings.Source source) {
    Dataset<Row> table = load(spark, source, Format.TABLE);
    if (source.dataset() != null) {
      return List.of(
          reading(spark, source, Format.TABLE, () -> OrderedDigest.of(table, source.path())));
    }
    Column[] hashed =
        Stream.of(table.schema().fields())
            .filter(field -> !field.dataType().catalogString().contains("map<"))
            .map(field -> table.col("`" + field.name().replace("`", "``") + "`"))
            .toArray(Column[]::new);
    return reading(
        spark,
        source,
        Format.TABLE,
        () -> {
          Row digest =
              table
                  .select(functions.xxhash64(hashed).as("hash"))
                  .selectExpr(
                      "count(*)",
                      "coalesce(hash(sum(cast(hash as decimal(38)))), 0)",
                      "coalesce(bit_xor(hash), 0)")
                  .first();
          return Stream.concat(
                  Stream.of(
                      new InputFile(
                          source.path(),
                          digest.getLong(0),
                          digest.getLong(2)
                              + digest.getInt(1)
                              + table.schema().catalogString().hashCode())),
                  Stream.of(table.inputFiles())
                      .sorted()
                      .limit(1)
                      .map(file -> new InputFile(file, 0, 0)))
              .toList();
        });
  }

  /** With a few tasks for each core, however many files there are. */
  public static Table files(
      SparkSession spark,
      InputSettings.Source source,
      Format format,
      List<InputFile> files,
      Remarks remarks) {
    if (files.size() <= FEW_FILES) {
      return open(spark, source, format, files, remarks);
    }
    // By default Spark looks at each path in a task of its own, and counts a file as 4 MB.
    Map<String, String> settings =
        Map.of(
            "spark.sql.sources.parallelPartitionDiscovery.parallelism",
            String.valueOf(spark.sparkContext().defaultParallelism()),
            "spark.sql.files.openCostInBytes",
            String.valueOf(Chunks.OPEN_COST_BYTES));
    Map<String, String> before = new HashMap<>();
    settings.keySet().forEach(key -> before.put(key, spark.conf().get(key)));
    settings.forEach(spark.conf()::set);
    try {
      return open(spark, source, format, files, remarks);
    } finally {
      before.forEach(spark.conf()::set);
    }
  }

  /** Files whose schemas disagree are read in groups, which the cells then bring together. */
  private static Table open(
      SparkSession spark,
      InputSettings.Source source,
      Format format,
      List<InputFile> files,
      Remarks remarks) {
    // The paths are files already; the base path keeps the columns of folders named key=value.
    Supplier<DataFrameReader> reader =
        () ->
            spark
                .read()
                .format(format.toString())
                .option("__globPaths__", false)
                .option("mergeSchema", true)
                .option("ignoreExtension", true)
                .option("basePath", FileListing.commonFolder(files))
                .options(source.readerOptions());
    List<String> paths =
        files.stream().filter(file -> file.length() > 0).map(InputFile::path).toList();
    if (format == Format.PARQUET && HalfParquet.hasHalves(HadoopSettings.of(spark), paths.get(0))) {
      return new SourceTable(
          spark, source, reading(spark, source, format, () -> HalfParquet.rows(spark, paths)));
    }
    Set<String> unreadable = new TreeSet<>();
    List<Dataset<Row>> parts =
        reading(
            spark,
            source,
            format,
            () -> {
              try {
                return List.of(reader.get().load(paths.toArray(String[]::new)));
              } catch (Exception unmerged) {
                if (paths.size() > MAX_DIFFERING_FILES || format == Format.AVRO) {
                  throw unmerged;
                }
                return paths.stream()
                    .collect(
                        Collectors.groupingBy(
                            path -> schema(spark, reader.get(), format, path, unreadable),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .entrySet()
                    .stream()
                    .map(
                        group ->
                            reader
                                .get()
                                .schema(group.getKey())
                                .load(group.getValue().toArray(String[]::new)))
                    .toList();
              }
            });
    if (!unreadable.isEmpty()) {
      remarks.notice(
          "Left out, as Spark cannot read the file with them: " + Messages.list(unreadable) + ".");
    }
    return new SourceTable(spark, source, format, parts);
  }

  private static StructType schema(
      SparkSession spark,
      DataFrameReader reader,
      Format format,
      String path,
      Set<String> unreadable) {
    try {
      return reader.load(path).schema();
    } catch (Exception failure) {
      if (format != Format.PARQUET) {
        throw failure;
      }
      return ParquetSchemas.readablePart(HadoopSettings.of(spark), path, unreadable);
    }
  }

  /**
   * Spark throws checked exceptions without declaring them, and asserts what it expects of folders.
   */
  static <T> T reading(
      SparkSession spark, InputSettings.Source source, Format format, Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception | AssertionError e) {
      String reason = StringUtils.substringBefore(ExceptionUtils.getRootCauseMessage(e), "\n");
      if (source.dataset() != null) {
        throw new UserError(source.path() + " cannot be read: " + reason, e);
      }
      if (ExceptionUtils.indexOfType(e, ClassNotFoundException.class) >= 0
          || StringUtils.containsAny(reason, "Failed to find", "DELTA_CONFIGURE")) {
        throw new UserError(
            source.path()
                + " is in the format "
                + format
                + ", whose reader this Spark lacks. Before the command, pass "
                + packageOf(format, spark.version())
                + ".",
            e);
      }
      throw new UserError(
          "Cannot read "
              + source.path()
              + " as "
              + (format == Format.TABLE ? "a table" : StringUtils.capitalize(format.toString()))
              + ": "
              + reason
              + (format == Format.TABLE
                  ? " For a Hive metastore, pass --conf spark.sql.catalogImplementation=hive before the command."
                  : ""),
          e);
    }
  }

  private static String packageOf(Format format, String spark) {
    String language = scala.util.Properties.versionNumberString().replaceFirst("\\.\\d+$", "");
    String line = spark.replaceFirst("^(\\d+\\.\\d+).*", "$1");
    return switch (format) {
      case AVRO -> "--packages org.apache.spark:spark-avro_" + language + ":" + spark;
      case DELTA ->
          "--packages io.delta:delta-spark_"
              + language
              + ":VERSION --conf spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension --conf spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog";
      case ICEBERG ->
          "--packages org.apache.iceberg:iceberg-spark-runtime-"
              + line
              + "_"
              + language
              + ":VERSION";
      case HUDI ->
          "--packages org.apache.hudi:hudi-spark" + line + "-bundle_" + language + ":VERSION";
      default -> "--packages with the table's connector";
    };
  }
}
