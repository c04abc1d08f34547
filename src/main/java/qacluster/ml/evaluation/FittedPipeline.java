package qacluster.ml.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import qacluster.UserError;
import qacluster.ml.QaClusterGeometry;
import qacluster.ml.QaColumns;
import qacluster.ml.QaModel;
import qacluster.ml.QaTopicModel;
import qacluster.ml.feature.QaProjectionModel;

/** A model, and the steps that make its features. */
record FittedPipeline(List<Transformer> steps, QaModel<?> model) {
  static FittedPipeline of(PipelineModel pipeline) {
    List<Transformer> stages = unnested(pipeline);
    int last = stages.size() - 1;
    if (last < 0 || !(stages.get(last) instanceof QaModel<?> model)) {
      throw new UserError("The pipeline does not end in a model of qacluster. Give one that does.");
    }
    return new FittedPipeline(stages.subList(0, last), model);
  }

  private static List<Transformer> unnested(PipelineModel pipeline) {
    return Stream.of(pipeline.stages())
        .flatMap(
            stage ->
                stage instanceof PipelineModel inner ? unnested(inner).stream() : Stream.of(stage))
        .toList();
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
  WordDrift.Words words(SparkSession spark) {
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
    List<Vector> components = componentsOfEachWord(spark, vocabulary.size());
    QaClusterGeometry geometry = QaClusterGeometry.of(model);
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

  /**
   * Empty without PCA. A job over the vocabulary, as only one of the two stages shows its matrix.
   */
  private List<Vector> componentsOfEachWord(SparkSession spark, int words) {
    UDF1<Long, Vector> alone =
        word -> Vectors.sparse(words, new int[] {word.intValue()}, new double[] {1});
    return steps.stream()
        .filter(step -> step instanceof PCAModel || step instanceof QaProjectionModel)
        .flatMap(
            pca ->
                pca
                    .transform(
                        spark
                            .range(words)
                            .select(
                                functions
                                    .udf(alone, SQLDataTypes.VectorType())
                                    .apply(functions.col("id"))
                                    .as((String) pca.getOrDefault(pca.getParam("inputCol")))))
                    .select(model.getFeaturesCol())
                    .collectAsList()
                    .stream())
        .map(row -> row.<Vector>getAs(0))
        .toList();
  }
}
