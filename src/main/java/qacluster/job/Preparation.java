package qacluster.job;

import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.ml.feature.PointStages;
import qacluster.ml.internal.ModelType;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.prepare.stats.Categories;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;

/** Makes an input ready to cluster. Each step is fitted on the table so far. */
final class Preparation {
  private final Input input;
  private final PreparationOptions chosen;
  private final RunLog log;
  private final FittedSteps steps;

  /** Null unless the input is points. */
  final @Nullable TablePreparation points;

  /** It serves only documents. */
  final TextPreparation text;

  private String countsCol = "";
  private List<String> vocabulary = List.of();

  /** For an input that was read {@link #whileReading so}. */
  Preparation(Input input, Options options, RunLog log) {
    this.input = input;
    this.log = log;
    chosen = new PreparationOptions(options);
    steps = new FittedSteps(input.table());
    text = new TextPreparation(input, steps, chosen, log);
    points = isPoints(input.shape()) ? new TablePreparation(input, steps, chosen, log) : null;
  }

  private static boolean isPoints(InputShape shape) {
    return shape.kind() != Input.Kind.DOCUMENTS && shape.content() != Input.Content.EDGES;
  }

  /** What can be done to a row as it is read. */
  static RowStep whileReading(InputShape shape, StructType schema, Options options) {
    if (shape.kind() == Input.Kind.DOCUMENTS) {
      return TextPreparation.whileReading(shape, schema, new PreparationOptions(options));
    }
    return isPoints(shape) ? TablePreparation.whileReading(shape, schema) : RowStep.keeping(schema);
  }

  /**
   * {@code k} is 0 if it is unknown. A warm start follows the choices of the {@code earlier} fit.
   */
  void fit(ModelType model, int k, @Nullable SavedStages earlier) {
    if (points != null) {
      chosen.refuseTextOptions("the input is points");
      points.fit(model, k, earlier);
    } else if (input.content() == Input.Content.EDGES) {
      chosen.refuseAll("the input is an edge list");
    } else {
      ofDocuments(model.features() != ModelType.Features.WORD_COUNTS);
    }
  }

  /** For a model of points, documents become their TF-IDF vectors of length 1. */
  private void ofDocuments(boolean asPoints) {
    chosen.refuseTableOptions(
        asPoints ? "TF-IDF is sparse, and has its own scale" : "the input is documents");
    if (!asPoints) {
      chosen.options().refuse("the input is documents", "pca");
    }
    if (input.content() == Input.Content.FEATURES) {
      chosen.refuseTextOptions("the words are counted already");
      vocabulary = text.name();
    } else {
      vocabulary = text.count(asPoints ? FittedSteps.COUNTS : Input.FEATURES);
    }
    if (asPoints) {
      countsCol = steps.column;
      int words = Math.max(input.dimensions(), vocabulary.size());
      text.weigh(words);
      if (chosen.reduces()) {
        PointStages projection =
            new PointStages(
                steps.table, steps.column, List.of(), words, steps.weightCol(), log::notice);
        projection.project(chosen.options().get("pca", 0));
        projection.stages().forEach(steps::add);
        steps.pack("Project the points");
      }
    }
  }

  /** The fitted steps, which are saved with the model. */
  List<Transformer> stages() {
    return steps.stages;
  }

  <T> Optional<T> stage(Class<T> kind) {
    return stages().stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** It takes the place of the input's own table. */
  PackedTable table() {
    return steps.table;
  }

  String featuresCol() {
    return steps.column;
  }

  /** The word counts that points were made of; else empty. */
  String countsCol() {
    return countsCol;
  }

  /** The word of each feature; empty for points and for words without names. */
  List<String> vocabulary() {
    return vocabulary;
  }

  /** Those at the end of the features. */
  Categories categories() {
    return Categories.of(steps.table, steps.column);
  }
}
