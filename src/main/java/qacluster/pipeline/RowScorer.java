package qacluster.pipeline;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.ml.linalg.Vector;
import qacluster.ml.QaModel;
import qacluster.text.WordBreaker;
import qacluster.text.WordCounter;
import qacluster.text.WordEdit;

/** Takes a row's text, words or vector through a saved pipeline, up to its model. */
public final class RowScorer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Naming naming;
  private final VectorStep steps;
  private final QaModel<?> model;
  private final boolean countsWords;

  /** From the row's content to the vector whose entries the pipeline names. */
  private interface Naming extends Serializable {
    Vector of(Object content);
  }

  private RowScorer(SavedStages saved, Naming naming) {
    this.naming = naming;
    steps = VectorStep.of(saved.steps());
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

  /** For vectors, which are matched as {@link FeatureMatcher#match} does. */
  public static RowScorer ofVectors(
      SavedStages saved,
      List<String> names,
      int size,
      boolean openEnded,
      Consumer<String> notices) {
    saved.requireKind(false, false);
    VectorStep matched = new FeatureMatcher(saved, notices).match(names, size, openEnded);
    return new RowScorer(saved, vector -> matched.apply((Vector) vector));
  }

  public QaModel<?> model() {
    return model;
  }

  public Scored score(Object content) {
    Vector named = naming.of(content);
    return new Scored(steps.apply(named), countsWords && named.numNonzeros() == 0);
  }

  /** The model's features of a row, and whether it is a document without a known word. */
  public record Scored(Vector features, boolean isEmpty) {}
}
