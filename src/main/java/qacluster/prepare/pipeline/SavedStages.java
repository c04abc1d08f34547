package qacluster.prepare.pipeline;

import static qacluster.prepare.Steps.column;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.param.ParamMap;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.ml.QaColumns;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaTokenizer;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.FeatureMatcher;
import qacluster.prepare.CategoryCoder;
import qacluster.prepare.Steps;

/**
 * A saved pipeline, cut at the stage that knows what its features are.
 *
 * @param before the stages that make that stage's input, but for the edits
 * @param edits those just before it that change the lists of words
 * @param naming a {@link QaColumns} or a CountVectorizerModel; null for a model of an edge list
 * @param steps the stages that lead from the named features to the model
 */
public record SavedStages(
    List<Transformer> before,
    List<Transformer> edits,
    @Nullable Transformer naming,
    List<Transformer> steps,
    Transformer model)
    implements Serializable {
  public static SavedStages of(PipelineModel pipeline) {
    List<Transformer> stages = flat(pipeline).toList();
    int last = stages.size() - 1;
    for (int i = 0; i < last; i++) {
      Transformer stage = stages.get(i);
      if (stage instanceof QaColumns || stage instanceof CountVectorizerModel) {
        // The counter gives way to the matching, but QaColumns still has to impute.
        int first = stage instanceof QaColumns ? i : i + 1;
        int edited = i;
        while (edited > 0 && editsWords(stages.get(edited - 1))) {
          edited--;
        }
        return new SavedStages(
            List.copyOf(stages.subList(0, edited)),
            List.copyOf(stages.subList(edited, i)),
            stage,
            List.copyOf(stages.subList(first, last)),
            stages.get(last));
      }
    }
    if (last == 1
        && stages.get(0) instanceof CategoryCoder.Stage first
        && first.getFeaturesCol().isEmpty()) {
      return new SavedStages(
          List.of(),
          List.of(),
          QaColumns.of(0, List.of(), false, List.of(), new double[0]),
          List.of(stages.get(0)),
          stages.get(1));
    }
    if (last == 0 && !column(stages.get(0), "srcCol").isEmpty()) {
      return new SavedStages(List.of(), List.of(), null, List.of(), stages.get(0));
    }
    throw new UserError(
        "The pipeline does not name the features of a model. Fit it with QaPointPreprocessor or QaVocabulary before the estimator.");
  }

  /** The stages of a pipeline, and of those that are nested in it. */
  public static Stream<Transformer> flat(Transformer stage) {
    return stage instanceof PipelineModel nested
        ? Stream.of(nested.stages()).flatMap(SavedStages::flat)
        : Stream.of(stage);
  }

  private static boolean editsWords(Transformer stage) {
    return stage instanceof Steps.Stage own
        && !(stage instanceof QaTokenizer)
        && Columns.isWordList(own.step().output().dataType());
  }

  /** That of the step that adds categories. */
  public Optional<CategoryCoder> coder() {
    return step(CategoryCoder.Stage.class).map(CategoryCoder.Stage::coder);
  }

  public <T> Optional<T> step(Class<T> kind) {
    return steps.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** Whether a point may have missing values. */
  public boolean fillsGaps() {
    return step(Steps.GapStage.class).isPresent()
        || (naming instanceof QaColumns columns && columns.getMeans().length > 0);
  }

  /** Whether the model is k-means under the cosine, for which a vector of zeros lies nowhere. */
  boolean measuresDirections() {
    return model instanceof QaKMeansModel kMeans && kMeans.getDistanceMeasure().equals("cosine");
  }

  /** What separates the items of a text; empty if it is cut into words. */
  public String itemSeparator() {
    return before.size() == 1 && before.get(0) instanceof QaTokenizer tokenizer
        ? tokenizer.getItemSeparator()
        : "";
  }

  /** The names of the columns that the pipeline reads as categories. */
  public List<String> categories() {
    return coder().map(coder -> coder.categories().names()).orElse(List.of());
  }

  public boolean isGraph() {
    return naming == null;
  }

  public boolean countsWords() {
    return naming instanceof QaColumns columns ? columns.getCounts() : !isGraph();
  }

  /** Refuses an edge list, documents or points for a model of another of these. */
  public void requireKind(boolean graph, boolean words) {
    String fitted = kind(isGraph(), countsWords());
    String given = kind(graph, words || countsWords());
    if (!fitted.equals(given)) {
      throw new UserError(
          "The saved model was fitted to " + fitted + ", but the input is " + given + ".");
    }
  }

  private static String kind(boolean graph, boolean words) {
    return graph ? "an edge list" : words ? "documents" : "points";
  }

  /** The name of each feature; empty if they have none. */
  public List<String> names() {
    if (naming instanceof CountVectorizerModel counter) {
      return List.of(counter.vocabulary());
    }
    return naming instanceof QaColumns columns ? columns.getNames() : List.of();
  }

  public int size() {
    return naming instanceof QaColumns columns ? columns.getSize() : names().size();
  }

  public FeatureMatcher matcher(Consumer<String> notices) {
    return new FeatureMatcher(names(), size(), countsWords(), notices);
  }

  /** Where the {@link #steps} expect the named features. */
  public String featuresCol() {
    return naming instanceof CountVectorizerModel counter ? counter.getOutputCol() : "features";
  }

  /** The column that the pipeline read, as far as a scorer can retrace it. */
  public String inputCol() {
    if (before.size() == 1 && before.get(0) instanceof QaTokenizer tokenizer) {
      return tokenizer.getInputCol();
    }
    if (!edits.isEmpty()) {
      return column(edits.get(0), "inputCol");
    }
    return naming instanceof CountVectorizerModel counter ? counter.getInputCol() : featuresCol();
  }

  /** A stage that breaks text as the pipeline did. */
  private Transformer tokenizer() {
    if (before.isEmpty()) {
      // Only a QaColumns tells which release fitted the pipeline, and so which rules it expects.
      QaTokenizer tokenizer = new QaTokenizer();
      tokenizer.set(
          tokenizer.formatVersion(),
          naming instanceof QaColumns columns
              ? columns.getOrDefault(columns.formatVersion())
              : edits.isEmpty() ? 1 : tokenizer.getOrDefault(tokenizer.formatVersion()));
      return tokenizer;
    }
    if (before.size() == 1 && before.get(0) instanceof QaTokenizer saved) {
      return saved;
    }
    throw new UserError(
        "The saved model had its words from other stages than QaTokenizer. Apply those, and set `inputCol` to the lists of words.");
  }

  /** The stages that lead from a column of texts, or of lists of words, to {@link #featuresCol}. */
  public List<Transformer> counting(String inputCol, boolean texts) {
    List<Transformer> stages = new ArrayList<>();
    String column = inputCol;
    for (Transformer stage :
        Stream.concat(Stream.ofNullable(texts ? tokenizer() : null), edits.stream()).toList()) {
      stages.add(stage.copy(new ParamMap().put(stage.getParam("inputCol"), column)));
      column = column(stage, "outputCol");
    }
    stages.add(counter(column));
    return stages;
  }

  private CountVectorizerModel counter(String wordsCol) {
    String[] words = words().toArray(String[]::new);
    CountVectorizerModel counter =
        naming instanceof CountVectorizerModel saved
            ? saved.copy(ParamMap.empty())
            : new CountVectorizerModel(words);
    return counter.setInputCol(wordsCol).setOutputCol(featuresCol());
  }

  private List<String> words() {
    if (names().isEmpty()) {
      throw new UserError(
          "The saved model knows its words only by number, so it cannot read text. Fit it with `names`.");
    }
    return names();
  }
}
