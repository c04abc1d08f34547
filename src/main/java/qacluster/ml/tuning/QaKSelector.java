package qacluster.ml.tuning;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.Notices;
import qacluster.ml.internal.StringParam;
import qacluster.table.RowTable;

/**
 * Fits an estimator at several k and keeps the best, by the criterion of its model. The fits share
 * the estimator's {@code timeLimit} and its listener, and each has a folder of its own below its
 * {@code checkpointDir}. The rows are read many times, so persist them.
 *
 * <p>The selector cannot be saved. Its model is the estimator's own, which can.
 *
 * @param <M> the model
 */
public final class QaKSelector<M extends QaModel<M>> extends Estimator<M> {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final QaEstimator<?, M> estimator;
  private final IntArrayParam ks;
  private final Param<String> idCol;
  private Notices notices = Notices.LOGGED;

  public QaKSelector(QaEstimator<?, M> estimator) {
    this(Identifiable.randomUID("qaKSelector"), estimator);
  }

  private QaKSelector(String uid, QaEstimator<?, M> estimator) {
    this.uid = uid;
    this.estimator = estimator;
    ks = new IntArrayParam(this, "ks", "the numbers of clusters to compare");
    idCol = StringParam.of(this, "idCol", "the column whose hash picks the held-out documents");
    setDefault(ks, new int[0]);
    setDefault(idCol, "");
  }

  /** The numbers of clusters to compare, in any order. At least one is required. */
  public IntArrayParam ks() {
    return ks;
  }

  public int[] getKs() {
    return getOrDefault(ks).clone();
  }

  public QaKSelector<M> setKs(int... value) {
    set(ks, value.clone());
    return this;
  }

  /** The column whose hash picks the held-out documents. Default empty: their word counts. */
  public Param<String> idCol() {
    return idCol;
  }

  public String getIdCol() {
    return getOrDefault(idCol);
  }

  public QaKSelector<M> setIdCol(String value) {
    set(idCol, value);
    return this;
  }

  /** Hears of each fit, its score and the choice. By default that is logged. */
  public QaKSelector<M> setNoticeListener(Consumer<String> value) {
    notices = new Notices(value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The best model of {@link #select}. */
  @Override
  public M fit(Dataset<?> dataset) {
    return select(dataset).bestModel();
  }

  /** Fits and scores every k. */
  public QaKSelection<M> select(Dataset<?> dataset) {
    return selectTable(RowTable.of(dataset));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public QaKSelection<M> selectTable(RowTable rows) {
    transformSchema(rows.schema());
    int[] candidates = Arrays.stream(getKs()).sorted().distinct().toArray();
    KScorer scorer = KScorer.of(estimator, rows.toDataset(), candidates, getIdCol());
    Fits<M> fits = new Fits<>(estimator, rows, scorer.fitCount(), notices);
    double[] scores = new double[candidates.length];
    // The largest first: it may not fit the cluster, and its prior is the one that suits them all.
    for (int i = candidates.length - 1; i >= 0; i--) {
      scores[i] = scorer.score().at(candidates[i], fits);
      notices.accept(Messages.format("k = %d: %s %.7g", candidates[i], scorer.name(), scores[i]));
    }
    int k = candidates[best(scores, scorer.lowerIsBetter())];
    notices.accept(
        "Keeping k = %s, with the %s %s."
            .formatted(k, scorer.lowerIsBetter() ? "lowest" : "highest", scorer.name()));
    M model = fits.at(k);
    return new QaKSelection<>(model, scorer, candidates, scores, fits.seconds());
  }

  /** The place of the best score; of equals, the first. */
  private static int best(double[] scores, boolean lowerIsBetter) {
    double sign = lowerIsBetter ? 1 : -1;
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      if (sign * scores[i] < sign * scores[best]) {
        best = i;
      }
    }
    return best;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (getKs().length == 0) {
      throw new UserError("There is no k to choose from. Set `ks`.");
    }
    // The parameter refuses a k that is out of range, before any other has been fitted.
    Arrays.stream(getKs()).forEach(estimator.copy(ParamMap.empty())::setK);
    if (!getIdCol().isEmpty()) {
      Columns.typeOf(schema, getIdCol(), "idCol");
    }
    return estimator.transformSchema(schema);
  }

  @Override
  public QaKSelector<M> copy(ParamMap extra) {
    return copyValues(new QaKSelector<>(uid, estimator.copy(extra)), extra)
        .setNoticeListener(notices);
  }
}
