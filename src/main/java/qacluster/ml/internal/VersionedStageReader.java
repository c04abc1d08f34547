package qacluster.ml.internal;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.ml.Transformer;
import qacluster.UserError;

/** Loads a stage that consists of its parameters, and refuses one of a later format. */
public final class VersionedStageReader<T extends Transformer> extends StageReader<T> {
  private static final String PARAM = "formatVersion";

  private final int supported;

  public VersionedStageReader(int supported) {
    this.supported = supported;
  }

  @Override
  @SuppressWarnings("unchecked") // As in MLlib, the caller names the class.
  public T load(String path, Configuration hadoop) throws IOException {
    T stage = (T) stage(metadata(path, hadoop));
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
