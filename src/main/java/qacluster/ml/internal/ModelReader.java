package qacluster.ml.internal;

import java.io.IOException;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.ml.param.Params;
import qacluster.UserError;

/** Loads what {@link ModelWriter} saved. */
public final class ModelReader<M extends Params> extends StageReader<M> {
  private final Class<M> type;
  private final BiFunction<M, ModelData, M> fill;

  /** {@code fill} gives the saved values to a model that has only its parameters. */
  public ModelReader(Class<M> type, BiFunction<M, ModelData, M> fill) {
    this.type = type;
    this.fill = fill;
  }

  @Override
  public M load(String path, Configuration hadoop) throws IOException {
    // First, so that a newer format is named as such and not by a parameter that it added.
    ModelData contents = ModelDataFile.read(path, hadoop);
    Params stage = stage(metadata(path, hadoop));
    if (!type.isInstance(stage)) {
      throw new UserError(
          "%s holds a %s, not a %s. Load it with its own class."
              .formatted(path, stage.getClass().getSimpleName(), type.getSimpleName()));
    }
    return fill.apply(type.cast(stage), contents);
  }
}
