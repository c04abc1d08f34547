package qacluster.ml.tuning;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.table.RowTable;

/** Fits one data set at any k, and checkpoints each fit on its own. */
final class Fits<M extends QaModel<M>> {
  private final QaEstimator<?, M> template;
  private final RowTable rows;
  private final int count;
  private final Consumer<String> notices;
  private final Map<Integer, M> models = new HashMap<>();
  private double seconds;

  /** The {@code count} fits that there will be share the estimator's time limit. */
  Fits(QaEstimator<?, M> estimator, RowTable rows, int count, Consumer<String> notices) {
    template = estimator.copy(ParamMap.empty()).setAutoK(false);
    if (template.getTimeLimit() > 0) {
      template.setTimeLimit(template.getTimeLimit() / count);
    }
    this.rows = rows;
    this.count = count;
    this.notices = notices;
  }

  /** The model of all rows, fitted once. */
  M at(int k) {
    return models.computeIfAbsent(k, unused -> fit(k, rows, "k" + k, ""));
  }

  /** A model of some of the rows. */
  M trial(int k, RowTable training) {
    return fit(k, training, "trial-k" + k, " without the held-out rows");
  }

  /**
   * Gives later fits the priors, which have no default, and the covariance that a model chose for
   * itself.
   */
  void keepPriorsOf(QaModel<?> model) {
    for (Param<?> param : template.params()) {
      if ((!template.isDefined(param) || param.name().equals("covariance"))
          && model.hasParam(param.name())
          && model.isSet(model.getParam(param.name()))) {
        template.set(
            template.getParam(param.name()), model.getOrDefault(model.getParam(param.name())));
      }
    }
  }

  double seconds() {
    return seconds;
  }

  private M fit(int k, RowTable training, String checkpoint, String remark) {
    if (count > 1) {
      notices.accept("Fitting k = " + k + remark);
    }
    QaEstimator<?, M> estimator = template.copy(ParamMap.empty()).setK(k);
    if (!estimator.getCheckpointDir().isEmpty()) {
      estimator.setCheckpointDir(new Path(estimator.getCheckpointDir(), checkpoint).toString());
    }
    M model = estimator.warnOf(estimator.fitTable(training));
    seconds += model.summary().seconds();
    return model;
  }
}
