package qacluster.ml.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLWriter;
import qacluster.HadoopSettings;

/** Saves a model as MLlib's metadata and a {@link ModelDataFile}. */
public final class ModelWriter extends MLWriter {
  private final Params model;
  private final ModelData contents;

  public ModelWriter(Params model, ModelData contents) {
    this.model = model;
    this.contents = contents;
  }

  /** Unlike MLlib's writers, keeps the old model until the new one is whole. */
  @Override
  public void save(String path) throws IOException {
    Path target = new Path(path);
    FileSystem files = target.getFileSystem(HadoopSettings.of(sparkSession()));
    if (!shouldOverwrite() || !files.exists(target)) {
      super.save(path);
      return;
    }
    Path draft = target.suffix("." + UUID.randomUUID());
    super.save(draft.toString());
    if (!files.delete(target, true) || !files.rename(draft, target)) {
      throw new IOException(
          "Could not replace "
              + path
              + ". The new model is whole in "
              + draft
              + "; move it there.");
    }
  }

  public void writeData(String folder, Configuration hadoop) throws IOException {
    ModelDataFile.write(contents, folder, hadoop);
  }

  @Override
  public void saveImpl(String path) {
    DefaultParamsWriter metadata = new DefaultParamsWriter(model);
    metadata.session(sparkSession());
    try {
      // The data comes first, so that the model's folder follows the umask.
      writeData(path, HadoopSettings.writingAt(path, HadoopSettings.of(sparkSession())));
      metadata.saveImpl(path);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not write the model " + path + ": " + e.getMessage(), e);
    }
  }
}
