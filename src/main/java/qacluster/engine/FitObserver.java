package qacluster.engine;

import qacluster.anneal.search.TraceRow;

/** Hears of a fit's progress, on the thread that runs it. */
public interface FitObserver {

  void resumed(int sweep);

  void swept(TraceRow row, int expectedSweeps, double secondsLeft);

  void warned(String message);
}
