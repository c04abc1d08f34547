package qacluster.ml.internal;

import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.util.DefaultParamsReader;
import qacluster.UserError;

/** Loads a stage that consists of its parameters, and refuses one of a later format. */
public final class VersionedStageReader<T extends Transformer> extends DefaultParamsReader<T> {
  public static final String PARAM = "formatVersion";

  private final int supported;

  public VersionedStageReader(int supported) {
    this.supported = supported;
  }

  @Override
  public T load(String path) {
    T stage = super.load(path);
    int version = (Integer) stage.getOrDefault(stage.getParam(PARAM));
    if (version > supported) {
      throw new UserError(
          path
              + " has format version "
              + version
              + ", but this release reads up to "
              + supported
              + ". Upgrade qacluster.");
    }
    // Spark Connect makes a stage anew for each use, from only the parameters that are set.
    stage.set(stage.getParam(PARAM), version);
    return stage;
  }
}
