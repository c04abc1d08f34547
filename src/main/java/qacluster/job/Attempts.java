package qacluster.job;

import java.util.function.Consumer;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaOutlierParams;
import qacluster.result.Destination;

/** Searches at one k, and again with a remedy where the first model shows that it needs one. */
final class Attempts {
  /** A search that finds as many clusters as it may gets room for so many times more. */
  private static final int MORE_ROOM = 4;

  /** Nearer to its limit, a search has found no end of clusters. */
  private static final double ROOM_USED = 0.9;

  /** Lets a share of the weight cover its rows in spite of rounding. */
  private static final double ROUNDING = 1e-9;

  private final PreparedInput data;
  private final Destination destination;
  private final RunLog log;
  private final int k;

  Attempts(PreparedInput data, int k, Destination destination, RunLog log) {
    this.data = data;
    this.k = k;
    this.destination = destination;
    this.log = log;
  }

  private record Attempt(QaEstimator<?, ?> estimator, QaModel<?> model) {}

  static String checkpointDir(Destination destination, int k) {
    return destination.checkpointUri(k == EstimatorOptions.AUTO_K ? "auto" : "k" + k);
  }

  QaModel<?> best() {
    Attempt kept = withoutStrays(withRoom(attempt("", estimator -> {})));
    return kept.estimator.warnOf(kept.model);
  }

  private Attempt attempt(String name, Consumer<QaEstimator<?, ?>> remedy) {
    QaEstimator<?, ?> estimator = data.estimator(k);
    estimator.setListener(new Progress(log));
    estimator.setCheckpointDir(checkpointDir(destination, k) + name);
    remedy.accept(estimator);
    QaModel<?> model = estimator.fitTable(data.rows());
    log.spent("anneal", model.summary().seconds());
    return new Attempt(estimator, model);
  }

  /** A time limit was for one search. */
  private boolean isOpen(String option) {
    Options options = data.options().options();
    return options.get(option) == null && options.get("time-limit") == null;
  }

  private Attempt withRoom(Attempt first) {
    int limit = first.estimator.getMaxK();
    if (!first.estimator.getAutoK() || first.model.getK() < limit || !isOpen("max-k")) {
      return first;
    }
    log.status("Searching again, with room for more than " + limit + " clusters.");
    Attempt wider = attempt("-wider", estimator -> estimator.setMaxK(MORE_ROOM * limit));
    boolean ends = wider.model.getK() < ROOM_USED * MORE_ROOM * limit;
    log.notice(
        ends
            ? "The data has over %d clusters, so up to %d were allowed (--max-k)."
                .formatted(limit, MORE_ROOM * limit)
            : "The data divides further and further, so the fit stops at %d clusters (--k, --max-k)."
                .formatted(limit));
    // The note has said it, and the estimator would warn of its limit.
    return new Attempt(wider.estimator, ends ? wider.model : first.model);
  }

  /** For the stray rows that lie too near the others for the preparation to tell. */
  private Attempt withoutStrays(Attempt first) {
    double share = first.model.strayShare();
    if (share == 0 || data.prepared().points == null || !isOpen("outliers")) {
      return first;
    }
    log.status("Searching again, without the stray rows that have taken clusters.");
    Attempt trimmed =
        attempt(
            "-trimmed",
            estimator -> estimator.set(((QaOutlierParams) estimator).outliers(), share + ROUNDING));
    if (trimmed.model.strayShare() > 0) {
      return first;
    }
    log.notice("A few stray rows would take clusters of their own, and get none (--outliers 0).");
    return trimmed;
  }
}
