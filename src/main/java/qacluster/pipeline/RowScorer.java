package qacluster.pipeline;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.ml.QaModel;
import qacluster.ml.internal.FeatureMatcher;
import qacluster.prepare.text.WordBreaker;
import qacluster.prepare.text.WordCounter;
import qacluster.prepare.text.WordEdit;

/** Takes a row's text, words or vector through a saved pipeline, up to its model. */
public final class RowScorer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Naming naming;
  private final VectorStep steps;
  private final QaModel<?> model;
  private final boolean countsWords;
  private final @Nullable CategoryCoder coder;

  /** Where each of the coder's columns stands among the given categories; −1 if it is absent. */
  private final int[] places;

  /** From the row's content to the vector whose entries the pipeline names. */
  private interface Naming extends Serializable {
    Vector of(Object content);
  }

  private RowScorer(SavedStages saved, Naming naming) {
    this(saved, naming, List.of());
  }

  private RowScorer(SavedStages saved, Naming naming, List<String> categories) {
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
    steps = VectorStep.of(saved.numberSteps());
    model = (QaModel<?>) saved.model();
    countsWords = saved.countsWords();
  }

  /** For texts, or else for lists of words. */
  public static RowScorer ofWords(SavedStages saved, boolean texts) {
    saved.requireKind(false, true);
    WordCounter counter = new WordCounter(saved.words());
    WordEdit edit = saved.edit();
    if (!texts) {
      return new RowScorer(saved, words -> counter.count(edit.apply((String[]) words)));
    }
    WordBreaker breaker = WordBreaker.of(saved.tokenizer(""));
    return new RowScorer(saved, text -> counter.count(edit.apply(breaker.words((String) text))));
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
    return new RowScorer(saved, vector -> matched.apply((Vector) vector), categories);
  }

  public QaModel<?> model() {
    return model;
  }

  public Scored score(Object content, @Nullable Object[] categories) {
    Vector named = naming.of(content);
    Vector numbers = steps.apply(named);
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
  public record Scored(Vector features, boolean isEmpty, boolean hasNewLevel) {}
}
