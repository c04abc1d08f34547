package qacluster.ml.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import qacluster.HadoopSettings;
import qacluster.UserError;

/** Loads what {@link ModelWriter} saved. */
public final class ModelReader<M extends Params> extends MLReader<M> {
  private final Class<M> type;
  private final BiFunction<M, ModelData, M> fill;

  /** {@code fill} gives the saved values to a model that has only its parameters. */
  public ModelReader(Class<M> type, BiFunction<M, ModelData, M> fill) {
    this.type = type;
    this.fill = fill;
  }

  @Override
  public M load(String path) {
    try {
      // First, so that a newer format is named as such and not by a parameter that it added.
      ModelData contents = ModelDataFile.read(path, HadoopSettings.of(sparkSession()));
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
      return fill.apply(type.cast(stage), contents);
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read the model " + path + ": " + e.getMessage(), e);
    }
  }
}
