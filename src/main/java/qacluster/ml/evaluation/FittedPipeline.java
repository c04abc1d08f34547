package qacluster.ml.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.UserError;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaColumns;
import qacluster.ml.QaModel;
import qacluster.ml.QaTopicModel;
import qacluster.ml.feature.QaProjectionModel;
import qacluster.prepare.Steps;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.table.ColumnStep;

/** A model, and the steps that make its features. */
record FittedPipeline(PipelineModel pipeline, List<Transformer> steps, QaModel<?> model) {
  static FittedPipeline of(PipelineModel pipeline) {
    List<Transformer> stages = SavedStages.flat(pipeline).toList();
    int last = stages.size() - 1;
    if (last < 0 || !(stages.get(last) instanceof QaModel<?> model)) {
      throw new UserError("The pipeline does not end in a model of qacluster. Give one that does.");
    }
    return new FittedPipeline(pipeline, stages.subList(0, last), model);
  }

  private <T> Optional<T> step(Class<T> kind) {
    return steps.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** Empty if they have none. */
  List<String> columnNames() {
    return step(QaColumns.class).map(QaColumns::getNames).orElse(List.of());
  }

  boolean clustersWords() {
    return model instanceof QaTopicModel || step(CountVectorizerModel.class).isPresent();
  }

  /** The topics, or for points that were made of words the centres. */
  WordDrift.Words words() {
    List<String> vocabulary =
        step(CountVectorizerModel.class)
            .map(counter -> List.of(counter.vocabulary()))
            .orElseGet(this::columnNames);
    if (model instanceof QaTopicModel<?> topics) {
      List<Vector> counts =
          IntStream.range(0, topics.getK()).mapToObj(topics::tokenCounts).toList();
      return new WordDrift.Words(
          counts,
          counts.stream().mapToDouble(own -> Vectors.norm(own, 1)).toArray(),
          vocabulary.isEmpty() ? topics.vocabulary() : vocabulary);
    }
    List<Vector> components = componentsOfEachWord(vocabulary.size());
    ClusterGeometry geometry = ClusterGeometry.of(model);
    return new WordDrift.Words(
        Stream.of(geometry.sums()).map(sum -> inWords(sum, components)).toList(),
        geometry.weights(),
        vocabulary);
  }

  private static Vector inWords(Vector centre, List<Vector> components) {
    return components.isEmpty()
        ? centre
        : Vectors.dense(components.stream().mapToDouble(centre::dot).toArray());
  }

  /** Empty without PCA. */
  private List<Vector> componentsOfEachWord(int words) {
    List<Transformer> pca =
        steps.stream()
            .filter(step -> step instanceof PCAModel || step instanceof QaProjectionModel)
            .toList();
    ColumnStep.Formula project = Steps.chain(pca);
    return IntStream.range(0, pca.isEmpty() ? 0 : words)
        .mapToObj(
            word ->
                Steps.vector(project, Vectors.sparse(words, new int[] {word}, new double[] {1})))
        .toList();
  }
}
