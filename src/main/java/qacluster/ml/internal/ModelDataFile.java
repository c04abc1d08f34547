package qacluster.ml.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import qacluster.UserError;

/**
 * {@link ModelData} as a Parquet file, each array in slices of one row. The driver writes and reads
 * it itself, so no limit on Spark's messages applies to a model's size.
 */
final class ModelDataFile {
  /** Versions 2 and 3 added arrays and parameters, and left the earlier ones as they were. */
  static final int FORMAT_VERSION = 3;

  private static final String FILE = "data/contents.parquet";
  private static final int SLICE = 4096;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message model {
            required int32 formatVersion;
            required binary name (UTF8);
            repeated double numbers;
            repeated binary texts (UTF8);
          }""");

  private ModelDataFile() {}

  static void write(ModelData contents, String folder, Configuration hadoop) throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(
                HadoopOutputFile.fromPath(StageReader.in(folder, FILE), hadoop))
            .withConf(new Configuration(hadoop))
            .withType(SCHEMA)
            .withDictionaryEncoding(false)
            .build()) {
      for (Map.Entry<String, double[]> array : contents.numbers.entrySet()) {
        writeSlices(
            writer,
            array.getKey(),
            array.getValue().length,
            (row, i) -> row.add("numbers", array.getValue()[i]));
      }
      for (Map.Entry<String, String[]> array : contents.texts.entrySet()) {
        writeSlices(
            writer,
            array.getKey(),
            array.getValue().length,
            (row, i) -> row.add("texts", array.getValue()[i]));
      }
    }
  }

  private static void writeSlices(
      ParquetWriter<Group> writer, String name, int length, ObjIntConsumer<Group> add)
      throws IOException {
    for (int first = 0; first < length; first += SLICE) {
      Group row =
          new SimpleGroup(SCHEMA).append("formatVersion", FORMAT_VERSION).append("name", name);
      IntStream.range(first, Math.min(first + SLICE, length)).forEach(i -> add.accept(row, i));
      writer.write(row);
    }
  }

  static ModelData read(String folder, Configuration hadoop) throws IOException {
    Map<String, DoubleStream.Builder> numbers = new HashMap<>();
    Map<String, List<String>> texts = new HashMap<>();
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), StageReader.find(folder, FILE, hadoop).get(0))
            .withConf(hadoop)
            .build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        int version = row.getInteger("formatVersion", 0);
        if (version < 1 || version > FORMAT_VERSION) {
          throw new UserError(
              "The model "
                  + folder
                  + " has format version "
                  + version
                  + ", and this release reads up to version "
                  + FORMAT_VERSION
                  + ". Use a newer release.");
        }
        String name = row.getString("name", 0);
        int field = SCHEMA.getFieldIndex("numbers");
        int count = row.getFieldRepetitionCount(field);
        if (count > 0) {
          DoubleStream.Builder array =
              numbers.computeIfAbsent(name, unused -> DoubleStream.builder());
          for (int i = 0; i < count; i++) {
            array.add(row.getDouble(field, i));
          }
        }
        for (int i = 0; i < row.getFieldRepetitionCount("texts"); i++) {
          texts.computeIfAbsent(name, unused -> new ArrayList<>()).add(row.getString("texts", i));
        }
      }
    }
    ModelData contents = new ModelData();
    numbers.forEach((name, values) -> contents.with(name, values.build().toArray()));
    texts.forEach((name, values) -> contents.with(name, values.toArray(String[]::new)));
    return contents;
  }
}
