package qacluster.engine;

import qacluster.anneal.search.TraceRow;
import qacluster.engine.plan.Plan;

/** Hears of a fit's progress, on the thread that runs it. */
public interface FitObserver {
  void planned(Plan plan);

  void resumed(int sweep);

  void swept(TraceRow row, int expectedSweeps, double secondsLeft);

  void warned(String message);
}
