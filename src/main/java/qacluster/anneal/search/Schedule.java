package qacluster.anneal.search;

import java.util.List;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepResult;

/** Step 8 of Algorithm 2: how β and Γ advance. Its place is kept in the {@link SearchState}. */
interface Schedule {
  /** The passes up to the next exchange, each with its β/m and the J that Γ gives. */
  List<Pass> advance();

  /** Whether J grows so large that neighbours which swept together would trade labels for ever. */
  boolean needsTurns();

  /** Hears how the last passes went. */
  default void observe(List<SweepResult> results) {}

  default boolean hasConverged() {
    return false;
  }
}
