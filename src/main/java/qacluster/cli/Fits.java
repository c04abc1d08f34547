package qacluster.cli;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.io.result.Destination;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaModel;

/** Fits one input at any k, showing the progress and checkpointing each fit on its own. */
final class Fits {
  private final Problem problem;
  private final Destination destination;
  private final Terminal terminal;
  private final RunLog log;
  private final Map<Integer, QaModel<?>> models = new HashMap<>();
  private @Nullable QaModel<?> first;
  private int expected = 1;

  Fits(Problem problem, Destination destination, Terminal terminal, RunLog log) {
    this.problem = problem;
    this.destination = destination;
    this.terminal = terminal;
    this.log = log;
  }

  /** Announces how many fits there will be, which then share the time limit. */
  void expect(int fits) {
    expected = fits;
  }

  /** The model of all rows, fitted once. */
  QaModel<?> at(int k) {
    return models.computeIfAbsent(k, unused -> fit(k, problem.rows(), "k" + k, ""));
  }

  /** A model of some of the rows. */
  QaModel<?> trial(int k, Dataset<Row> training) {
    return fit(k, training, "trial-k" + k, " without the held-out rows");
  }

  private QaModel<?> fit(int k, Dataset<Row> rows, String checkpoint, String remark) {
    if (expected > 1) {
      terminal.say("Fitting k = " + k + remark);
    }
    QaEstimator<?, ?> estimator = problem.estimator(k);
    if (estimator.getTimeLimit() > 0) {
      estimator.setTimeLimit(estimator.getTimeLimit() / expected);
    }
    // Energies compare across k only under one prior, and the default one depends on k.
    if (estimator instanceof QaGaussianMixture mixture
        && first instanceof QaGaussianMixtureModel fitted) {
      mixture
          .setPriorScale(fitted.getPriorScale())
          .setKappa(fitted.getKappa())
          .setAlpha(fitted.getAlpha());
    }
    estimator.setCheckpointDir(destination.checkpointUri(checkpoint));
    estimator.setListener(new Progress(terminal, log::notice, System::currentTimeMillis));
    QaModel<?> model = EstimatorOptions.refusing(() -> estimator.fit(rows));
    log.spent("anneal", model.summary().seconds());
    first = first == null ? model : first;
    return model;
  }
}
