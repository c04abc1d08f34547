package qacluster.ml.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.MLReader;
import qacluster.HadoopSettings;

/** Reads the files of a saved stage on the driver, so that it needs no Spark session. */
public abstract class StageReader<T> extends MLReader<T> {
  public abstract T load(String folder, Configuration hadoop) throws IOException;

  @Override
  public final T load(String path) {
    try {
      return load(path, HadoopSettings.of(sparkSession()));
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read the model " + path + ": " + e.getMessage(), e);
    }
  }

  /** A server of Spark Connect keeps idle models on its own disk. */
  static Path in(String folder, String entry) {
    return new Path(
        ConnectServer.isOffloading() ? new Path(new File(folder).toURI()) : new Path(folder),
        entry);
  }

  /** As for MLlib, the folder is a glob. Fails unless some file matches. */
  public static List<Path> find(String folder, String pattern, Configuration hadoop)
      throws IOException {
    Path glob = in(folder, pattern);
    FileStatus[] found = glob.getFileSystem(hadoop).globStatus(glob);
    if (found == null || found.length == 0) {
      throw new FileNotFoundException(glob + " does not exist");
    }
    return Stream.of(found).map(FileStatus::getPath).toList();
  }

  public static JsonNode metadata(String folder, Configuration hadoop) throws IOException {
    // The server writes one file in place of the folder.
    Path file = find(folder, "metadata", hadoop).get(0);
    FileSystem files = file.getFileSystem(hadoop);
    for (Path part :
        files.getFileStatus(file).isFile()
            ? List.of(file)
            : find(folder, "metadata/part-*", hadoop)) {
      try (InputStream in = files.open(part)) {
        JsonNode metadata = new ObjectMapper().readTree(in);
        if (metadata.has("class")) {
          return metadata;
        }
      }
    }
    throw new IOException(file + " names no stage");
  }

  /** A stage of a class that takes its uid, with the saved parameters. */
  public static Params stage(JsonNode metadata) throws IOException {
    try {
      return withParams(
          typeOf(metadata).getConstructor(String.class).newInstance(metadata.path("uid").asText()),
          metadata);
    } catch (ReflectiveOperationException e) {
      throw new IOException(metadata.path("class") + " cannot be made", e);
    }
  }

  public static Class<? extends Params> typeOf(JsonNode metadata) throws ClassNotFoundException {
    return Class.forName(metadata.path("class").asText(), false, StageReader.class.getClassLoader())
        .asSubclass(Params.class);
  }

  public static <T extends Params> T withParams(T stage, JsonNode metadata) {
    for (Map.Entry<String, JsonNode> saved : metadata.path("defaultParamMap").properties()) {
      Param<Object> param = stage.getParam(saved.getKey());
      stage.setDefault(param, param.jsonDecode(saved.getValue().toString()));
    }
    for (Map.Entry<String, JsonNode> saved : metadata.path("paramMap").properties()) {
      Param<Object> param = stage.getParam(saved.getKey());
      stage.set(param, param.jsonDecode(saved.getValue().toString()));
    }
    return stage;
  }
}
