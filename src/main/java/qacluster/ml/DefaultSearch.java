package qacluster.ml;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.UserError;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.PlanRequest;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.Workload;
import qacluster.fit.TrainingData;
import qacluster.fit.TrainingSetup;

/**
 * What the default search would take, where the user has sized the search by hand. A {@code
 * maxIter} that is kept from an MLlib program asks for sweeps of all rows by 16 replicas.
 *
 * @param instead the parameters that would have to be unset; empty if there is nothing to compare
 */
record DefaultSearch(List<String> instead, double seconds) {
  private static final DefaultSearch NONE = new DefaultSearch(List.of(), 0);

  /** The estimates are too rough to tell of less, and nobody minds less. */
  private static final double MIN_RATIO = 3;

  private static final double MIN_SECONDS_LOST = 10;

  static DefaultSearch of(
      QaParams how, TrainingData data, TrainingSetup<?, ?> training, Workload workload, int k) {
    List<String> given = new ArrayList<>();
    if (how.isSet(how.maxIter())) {
      given.add("`maxIter`");
    }
    if (how.getReplicas() > 0) {
      given.add("`replicas`");
    }
    if (given.isEmpty() || how.getSchedule().equals("paper")) {
      return NONE;
    }
    if (how.getEffort().equals("thorough")) {
      given.add("`effort`");
    }
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(data.rows().spark().sparkContext());
    Planner planner =
        training.objectiveFactory().with(workload).planner(training.source(), k, context);
    try {
      PlanRequest wishes = new PlanRequest(Effort.NORMAL, 0, 0, false, how.getShards(), 0);
      return new DefaultSearch(given, planner.plan(wishes).seconds());
    } catch (UserError doesNotFit) {
      return NONE;
    }
  }

  boolean isFarQuickerThan(double planned) {
    return !instead.isEmpty()
        && planned >= MIN_RATIO * seconds
        && planned - seconds >= MIN_SECONDS_LOST;
  }
}
