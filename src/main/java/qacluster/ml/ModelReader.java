package qacluster.ml;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import qacluster.UserError;

/** Loads what {@link ModelWriter} saved. */
final class ModelReader<M extends QaModel<M>> extends MLReader<M> {
  private final Class<M> type;

  ModelReader(Class<M> type) {
    this.type = type;
  }

  @Override
  public M load(String path) {
    try {
      // First, so that a newer format is named as such and not by a parameter that it added.
      ModelData contents = ModelDataFile.read(path, sc().hadoopConfiguration());
      Object stage = new DefaultParamsReader<>().session(sparkSession()).load(path);
      if (!type.isInstance(stage)) {
        throw new UserError(
            path
                + " holds a "
                + stage.getClass().getSimpleName()
                + ", not a "
                + type.getSimpleName()
                + ". Load it with its own class.");
      }
      return type.cast(stage).holding(contents);
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read the model " + path + ": " + e.getMessage(), e);
    }
  }
}
