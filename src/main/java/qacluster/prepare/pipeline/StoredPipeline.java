package qacluster.prepare.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import qacluster.UserError;
import qacluster.ml.internal.StageReader;

/** Loads a result's pipeline without a Spark session, which MLlib's own readers need. */
public final class StoredPipeline {
  private StoredPipeline() {}

  /** The folder is a glob. */
  public static PipelineModel read(String folder, Configuration hadoop) throws IOException {
    JsonNode metadata = StageReader.metadata(folder, hadoop);
    JsonNode uids = metadata.at("/paramMap/stageUids");
    List<Transformer> stages = new ArrayList<>();
    for (JsonNode uid : uids) {
      stages.add(stage(folderOf(folder, stages.size(), uids.size(), uid.asText()), hadoop));
    }
    return new PipelineModel(metadata.path("uid").asText(), stages);
  }

  /** Of one among so many stages. */
  static String folderOf(String pipeline, int number, int stages, String uid) {
    String padded =
        StringUtils.leftPad(String.valueOf(number), String.valueOf(stages).length(), '0');
    return pipeline + "/stages/" + padded + "_" + uid;
  }

  private static Transformer stage(String folder, Configuration hadoop) throws IOException {
    JsonNode metadata = StageReader.metadata(folder, hadoop);
    String type = metadata.path("class").asText();
    if (!type.startsWith("org.apache.spark.")) {
      try {
        Object reader = StageReader.typeOf(metadata).getMethod("read").invoke(null);
        return (Transformer) ((StageReader<?>) reader).load(folder, hadoop);
      } catch (ReflectiveOperationException e) {
        throw new UserError("This release lacks the stage " + type + ". Use a newer one.");
      }
    }
    if (type.equals(Normalizer.class.getName())) {
      return (Transformer) StageReader.stage(metadata);
    }
    return StageReader.withParams(
        fitted(type, metadata.path("uid").asText(), data(folder, hadoop)), metadata);
  }

  private static Transformer fitted(String type, String uid, Group data) {
    return switch (StringUtils.substringAfterLast(type, ".")) {
      case "CountVectorizerModel" ->
          new CountVectorizerModel(
              uid,
              list(data, "vocabulary", (entry, i) -> entry.getString(0, i)).toArray(String[]::new));
      case "StandardScalerModel" ->
          new StandardScalerModel(uid, vector(data, "std"), vector(data, "mean"));
      case "PCAModel" -> {
        Group matrix = data.getGroup("pc", 0);
        yield new PCAModel(
            uid,
            new DenseMatrix(
                matrix.getInteger("numRows", 0),
                matrix.getInteger("numCols", 0),
                vector(data, "pc").values(),
                matrix.getBoolean("isTransposed", 0)),
            vector(data, "explainedVariance"));
      }
      case "IDFModel" ->
          new IDFModel(
              uid,
              new org.apache.spark.mllib.feature.IDFModel(
                  org.apache.spark.mllib.linalg.Vectors.fromML(vector(data, "idf")),
                  list(data, "docFreq", (entry, i) -> entry.getLong(0, i))
                      .mapToLong(n -> n)
                      .toArray(),
                  data.getLong("numDocs", 0)));
      default -> throw new UserError("No fit writes a " + type + ". Give a folder that fit wrote.");
    };
  }

  /** MLlib stores one row, perhaps beside empty files. */
  private static Group data(String folder, Configuration hadoop) throws IOException {
    for (Path file : StageReader.find(folder, "data/*.parquet", hadoop)) {
      try (ParquetReader<Group> reader =
          ParquetReader.builder(new GroupReadSupport(), file).withConf(hadoop).build()) {
        Group row = reader.read();
        if (row != null) {
          return row;
        }
      }
    }
    throw new IOException(folder + " holds no data");
  }

  /** The fitted vectors and matrices are dense. */
  private static DenseVector vector(Group data, String name) {
    return new DenseVector(
        list(data.getGroup(name, 0), "values", (entry, i) -> entry.getDouble(0, i))
            .mapToDouble(value -> value)
            .toArray());
  }

  /** In Parquet's legacy format, a list's values may have no groups around them. */
  private static <T> Stream<T> list(Group owner, String name, BiFunction<Group, Integer, T> value) {
    Group list = owner.getGroup(name, 0);
    boolean bare = list.getType().getType(0).isPrimitive();
    return IntStream.range(0, list.getFieldRepetitionCount(0))
        .mapToObj(i -> bare ? value.apply(list, i) : value.apply(list.getGroup(0, i), 0));
  }
}
