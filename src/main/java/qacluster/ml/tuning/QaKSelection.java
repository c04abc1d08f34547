package qacluster.ml.tuning;

import qacluster.ml.QaModel;

/**
 * The fits that {@link QaKSelector} compared, and the best of them.
 *
 * @param <M> the model
 */
public final class QaKSelection<M extends QaModel<M>> {
  private final M bestModel;
  private final String criterion;
  private final boolean lowerIsBetter;
  private final int[] ks;
  private final double[] scores;
  private final double seconds;

  QaKSelection(M bestModel, KScorer scorer, int[] ks, double[] scores, double seconds) {
    this.bestModel = bestModel;
    criterion = scorer.name();
    lowerIsBetter = scorer.lowerIsBetter();
    this.ks = ks;
    this.scores = scores;
    this.seconds = seconds;
  }

  /** The model of all rows at the k with the best score; of equals, the smallest. */
  public M bestModel() {
    return bestModel;
  }

  /** What the scores are, in words. */
  public String criterion() {
    return criterion;
  }

  public boolean lowerIsBetter() {
    return lowerIsBetter;
  }

  /** In rising order. */
  public int[] ks() {
    return ks.clone();
  }

  /** The score at each of {@link #ks}. */
  public double[] scores() {
    return scores.clone();
  }

  /** The time of all the searches, without reading and scoring. */
  public double seconds() {
    return seconds;
  }
}
