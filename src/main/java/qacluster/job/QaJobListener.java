package qacluster.job;

import org.slf4j.LoggerFactory;

/** Hears what a job has to say. The calls may come from any thread. */
public interface QaJobListener {
  /**
   * What the job has guessed or decided, and which option changes that. By default it is logged.
   */
  default void notice(String text) {
    LoggerFactory.getLogger(QaJob.class).info(text);
  }

  /** A sign that the result may be useless. By default it is logged. */
  default void warning(String text) {
    LoggerFactory.getLogger(QaJob.class).warn(text);
  }

  /** A step of the job, such as the size of the input or the plan of the search. */
  default void status(String text) {}

  /** Follows each sweep. The {@code state} is a line with the energy and the time that is left. */
  default void progress(int sweeps, int plannedSweeps, String state) {}
}
