package qacluster.ml.internal;

import java.util.List;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.util.MLWriter;

/**
 * A pipeline as a stage's fitted model. A Spark Connect server moves idle models to its disk, and
 * takes back only the classes listed in META-INF/services, where PipelineModel cannot stand.
 */
public final class ReloadablePipeline extends PipelineModel {
  private static final long serialVersionUID = 1L;

  /** For the service loader. */
  public ReloadablePipeline() {
    this("", List.of());
  }

  public ReloadablePipeline(String uid, List<Transformer> stages) {
    super(uid, stages);
  }

  /** What is saved is a plain PipelineModel. */
  @Override
  public MLWriter write() {
    return new PipelineModel(uid(), stages()).write();
  }
}
