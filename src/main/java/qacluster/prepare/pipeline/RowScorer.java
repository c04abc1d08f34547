package qacluster.prepare.pipeline;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.fit.FeatureKind;
import qacluster.ml.QaModel;
import qacluster.ml.internal.FeatureMatcher;
import qacluster.prepare.CategoryCoder;
import qacluster.prepare.EmptyRows;
import qacluster.prepare.Steps;
import qacluster.table.ColumnStep;

/** Takes a row's text, words or vector through a saved pipeline, up to its model. */
public final class RowScorer implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Leads from the row's content to the vector whose entries the pipeline names. */
  private final ColumnStep.Formula naming;

  /** The steps that take one vector each, before the categories and after them. */
  private final ColumnStep.Formula[] steps;

  /** How many of those come before the categories. */
  private final int beforeCoder;

  private final QaModel<?> model;
  private final boolean countsWords;
  private final boolean directions;
  private final @Nullable CategoryCoder coder;

  /** Where each of the coder's columns stands among the given categories; −1 if it is absent. */
  private final int[] places;

  /** Whether some stage fills gaps. */
  private final boolean fills;

  private RowScorer(SavedStages saved, ColumnStep.Formula naming, List<String> categories) {
    coder = saved.coder().orElse(null);
    places =
        saved.categories().stream()
            .mapToInt(
                name ->
                    categories.contains(name)
                        ? categories.indexOf(name)
                        : IntStream.range(0, categories.size())
                            .filter(i -> categories.get(i).equalsIgnoreCase(name))
                            .findFirst()
                            .orElse(-1))
            .toArray();
    this.naming = naming;
    Predicate<Transformer> ofVectors = stage -> !(stage instanceof CategoryCoder.Stage);
    steps =
        saved.steps().stream()
            .filter(ofVectors)
            .map(stage -> Steps.of(stage).formula())
            .toArray(ColumnStep.Formula[]::new);
    beforeCoder = (int) saved.steps().stream().takeWhile(ofVectors).count();
    model = (QaModel<?>) saved.model();
    countsWords = saved.countsWords();
    directions = saved.measuresDirections();
    fills = saved.fillsGaps();
  }

  /** For texts, or else for lists of words. */
  public static RowScorer ofWords(SavedStages saved, boolean texts) {
    saved.requireKind(false, true);
    return new RowScorer(saved, Steps.chain(saved.counting("content", texts)), List.of());
  }

  /**
   * For vectors, which are matched as {@link FeatureMatcher#match} does, and the values of some
   * {@code categories}. A category that the rows lack is unobserved.
   */
  public static RowScorer ofVectors(
      SavedStages saved,
      List<String> names,
      int size,
      boolean openEnded,
      List<String> categories,
      Consumer<String> notices) {
    saved.requireKind(false, false);
    FeatureMatcher.Match matched = saved.matcher(notices).match(names, size, openEnded);
    return new RowScorer(
        saved, given -> matched.apply(FeatureKind.present((Vector) given[0])), categories);
  }

  public QaModel<?> model() {
    return model;
  }

  public Scored score(@Nullable Object content, @Nullable Object[] categories) {
    Vector features = Steps.vector(naming, content);
    @Nullable Object[] levels = new Object[places.length];
    for (int column = 0; column < places.length; column++) {
      levels[column] = places[column] < 0 ? null : categories[places[column]];
    }
    boolean empty = countsWords ? features.numNonzeros() == 0 : EmptyRows.isBlank(features, levels);
    boolean unfilled = !countsWords && !fills && EmptyRows.gaps(features) > 0;
    features = unfilled ? Vectors.zeros(features.size()) : features;
    boolean stray = false;
    for (int step = 0; step <= steps.length; step++) {
      if (coder != null && step == beforeCoder) {
        features = coder.encode(features, levels);
      }
      // The step that marks stray rows leaves the vector as it is.
      Object made = step < steps.length ? steps[step].apply(features) : features;
      stray |= Boolean.TRUE.equals(made);
      features = made instanceof Vector vector ? vector : features;
    }
    return new Scored(
        features,
        empty || (directions && !unfilled && features.numNonzeros() == 0),
        stray,
        unfilled && !empty,
        coder != null && coder.hasNewLevel(levels));
  }

  /**
   * The model's features of a row.
   *
   * @param isEmpty it has no known word, no known cell or no direction
   * @param hasGap the pipeline cannot fill its missing values, so the features mean nothing
   * @param hasNewLevel one of its categories has a value that the training rows lacked
   */
  public record Scored(
      Vector features, boolean isEmpty, boolean isStray, boolean hasGap, boolean hasNewLevel) {
    /** An empty or stray row has no cluster. */
    public int cluster(QaModel<?> model, @Nullable Vector shares) {
      if (hasGap) {
        throw new UserError(
            "A value is missing, and the model was fitted without a way to judge such rows. Fill it in, pass --missing drop, or fit with --missing keep.");
      }
      return isEmpty || isStray ? -1 : model.cluster(features, shares);
    }
  }
}
