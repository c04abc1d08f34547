package qacluster.prepare.pipeline;

import static org.apache.spark.ml.linalg.SQLDataTypes.MatrixType;
import static org.apache.spark.ml.linalg.SQLDataTypes.VectorType;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.HadoopSettings;
import qacluster.ml.internal.ModelWriter;

/**
 * Saves a result's pipeline from the driver, in MLlib's format. MLlib's own writers run a Spark job
 * or a query for each file, which took a quarter of a small fit's time.
 */
public final class PipelineWriter {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String VALUES = list("values", "required double element");
  private static final String VECTOR =
      "required int32 type (INT_8); optional int32 size; "
          + list("indices", "required int32 element")
          + VALUES;
  private static final String MATRIX =
      "required int32 type (INT_8); required int32 numRows; required int32 numCols; "
          + list("colPtrs", "required int32 element")
          + list("rowIndices", "required int32 element")
          + VALUES
          + "required boolean isTransposed;";

  /** How Spark tells a dense vector or matrix from a sparse one. */
  private static final int DENSE = 1;

  private final String sparkVersion;
  private final Configuration hadoop;

  public PipelineWriter(SparkSession spark) {
    sparkVersion = spark.version();
    hadoop = HadoopSettings.of(spark);
  }

  private static String list(String name, String element) {
    return "optional group %s (LIST) { repeated group list { %s; } } ".formatted(name, element);
  }

  public void write(PipelineModel pipeline, String folder) throws IOException {
    ObjectNode metadata = metadata(pipeline);
    ArrayNode uids = metadata.putObject("paramMap").putArray("stageUids");
    Transformer[] stages = pipeline.stages();
    for (int number = 0; number < stages.length; number++) {
      Transformer stage = stages[number];
      String own = StoredPipeline.folderOf(folder, number, stages.length, stage.uid());
      uids.add(stage.uid());
      write(metadata(stage), own);
      if (((MLWritable) stage).write() instanceof ModelWriter writer) {
        writer.writeData(own, hadoop);
      } else {
        writeData(stage, own);
      }
    }
    write(metadata, folder);
  }

  private ObjectNode metadata(Params stage) throws IOException {
    ObjectNode metadata =
        JSON.createObjectNode()
            .put("class", stage.getClass().getName())
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", sparkVersion)
            .put("uid", stage.uid());
    ObjectNode given = metadata.putObject("paramMap");
    ObjectNode defaults = metadata.putObject("defaultParamMap");
    for (Param<?> declared : stage.params()) {
      Param<Object> param = stage.getParam(declared.name());
      if (stage.isSet(param)) {
        given.set(param.name(), JSON.readTree(param.jsonEncode(stage.get(param).get())));
      }
      if (stage.hasDefault(param)) {
        defaults.set(param.name(), JSON.readTree(param.jsonEncode(stage.getDefault(param).get())));
      }
    }
    return metadata;
  }

  private void write(ObjectNode metadata, String folder) throws IOException {
    Path file = new Path(folder, "metadata/part-00000");
    try (OutputStream out = file.getFileSystem(hadoop).create(file)) {
      out.write((metadata + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Of MLlib's stages that have some. */
  private void writeData(Transformer stage, String folder) throws IOException {
    if (stage instanceof CountVectorizerModel counter) {
      StructType schema =
          new StructType().add("vocabulary", DataTypes.createArrayType(DataTypes.StringType));
      Group row = row(list("vocabulary", "optional binary element (UTF8)"));
      Group words = row.addGroup(0);
      Stream.of(counter.vocabulary()).forEach(word -> words.addGroup(0).add(0, word));
      write(row, schema, folder);
    } else if (stage instanceof StandardScalerModel scaler) {
      Group row = row(group("std", VECTOR) + group("mean", VECTOR));
      fill(row.addGroup("std"), scaler.std().toArray());
      fill(row.addGroup("mean"), scaler.mean().toArray());
      write(row, new StructType().add("std", VectorType()).add("mean", VectorType()), folder);
    } else if (stage instanceof PCAModel pca) {
      Group row = row(group("pc", MATRIX) + group("explainedVariance", VECTOR));
      fill(row.addGroup("pc"), pca.pc().toArray())
          .append("numRows", pca.pc().numRows())
          .append("numCols", pca.pc().numCols())
          .append("isTransposed", false);
      fill(row.addGroup("explainedVariance"), pca.explainedVariance().toArray());
      write(
          row,
          new StructType().add("pc", MatrixType()).add("explainedVariance", VectorType()),
          folder);
    } else if (stage instanceof IDFModel idf) {
      Group row =
          row(
              group("idf", VECTOR)
                  + list("docFreq", "required int64 element")
                  + "required int64 numDocs;");
      fill(row.addGroup("idf"), idf.idf().toArray());
      Group counts = row.append("numDocs", idf.numDocs()).addGroup("docFreq");
      LongStream.of(idf.docFreq()).forEach(count -> counts.addGroup(0).add(0, count));
      write(
          row,
          new StructType()
              .add("idf", VectorType())
              .add("docFreq", DataTypes.createArrayType(DataTypes.LongType, false))
              .add("numDocs", DataTypes.LongType, false),
          folder);
    }
  }

  private static String group(String name, String fields) {
    return "optional group %s { %s } ".formatted(name, fields);
  }

  private static Group row(String fields) {
    return new SimpleGroup(
        MessageTypeParser.parseMessageType("message spark_schema { " + fields + " }"));
  }

  private static Group fill(Group dense, double[] values) {
    Group list = dense.append("type", DENSE).addGroup("values");
    DoubleStream.of(values).forEach(value -> list.addGroup(0).add(0, value));
    return dense;
  }

  /** Spark knows vectors and matrices by the schema in the footer. */
  private void write(Group row, StructType schema, String folder) throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(
                HadoopOutputFile.fromPath(new Path(folder, "data/contents.parquet"), hadoop))
            .withConf(new Configuration(hadoop))
            .withType((MessageType) row.getType())
            .withExtraMetaData(Map.of("org.apache.spark.sql.parquet.row.metadata", schema.json()))
            .withDictionaryEncoding(false)
            .build()) {
      writer.write(row);
    }
  }
}
