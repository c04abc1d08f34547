package qacluster.prepare.pipeline;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.ml.QaModel;
import qacluster.ml.internal.FeatureMatcher;
import qacluster.prepare.CategoryCoder;
import qacluster.prepare.Steps;
import qacluster.table.ColumnStep;

/** Takes a row's text, words or vector through a saved pipeline, up to its model. */
public final class RowScorer implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Leads from the row's content to the vector whose entries the pipeline names. */
  private final ColumnStep.Formula naming;

  private final ColumnStep.Formula steps;
  private final QaModel<?> model;
  private final boolean countsWords;
  private final @Nullable CategoryCoder coder;

  /** Where each of the coder's columns stands among the given categories; −1 if it is absent. */
  private final int[] places;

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
    steps = Steps.chain(saved.numberSteps());
    model = (QaModel<?>) saved.model();
    countsWords = saved.countsWords();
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
    Vector named = Steps.vector(naming, content);
    Vector numbers = Steps.vector(steps, named);
    if (coder == null) {
      return new Scored(numbers, countsWords && named.numNonzeros() == 0, false);
    }
    @Nullable Object[] values = new Object[places.length];
    for (int column = 0; column < places.length; column++) {
      values[column] = places[column] < 0 ? null : categories[places[column]];
    }
    return new Scored(coder.encode(numbers, values), false, coder.hasNewLevel(values));
  }

  /**
   * The model's features of a row.
   *
   * @param isEmpty it is a document without a known word
   * @param hasNewLevel one of its categories has a value that the training rows lacked
   */
  public record Scored(Vector features, boolean isEmpty, boolean hasNewLevel) {
    /** An empty document has no cluster. */
    public int cluster(QaModel<?> model, @Nullable Vector shares) {
      return isEmpty ? -1 : model.cluster(features, shares);
    }
  }
}
