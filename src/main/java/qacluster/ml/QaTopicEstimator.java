package qacluster.ml;

import org.apache.spark.ml.param.StringArrayParam;

/**
 * An estimator whose features are word counts: whole numbers, dense or sparse. A null vector is an
 * empty document.
 *
 * @param <E> the estimator
 * @param <M> its model
 */
public abstract class QaTopicEstimator<E extends QaTopicEstimator<E, M>, M extends QaTopicModel<M>>
    extends QaEstimator<E, M> {
  private static final long serialVersionUID = 1L;

  QaTopicEstimator(String uid) {
    super(uid);
    setDefault(vocabulary(), new String[0]);
  }

  /** The word at each position of the vectors, so that the model can show topics as words. */
  public StringArrayParam vocabulary() {
    return new StringArrayParam(this, "vocabulary", "the word at each position of the vectors");
  }

  public String[] getVocabulary() {
    return getOrDefault(vocabulary());
  }

  public E setVocabulary(String[] value) {
    set(vocabulary(), value.clone());
    return self();
  }
}
