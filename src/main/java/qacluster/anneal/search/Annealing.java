package qacluster.anneal.search;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;

/** Algorithm 2, which without coupling is m runs of Algorithm 1. */
final class Annealing {
  private Annealing() {}

  static void run(Ring ring, Schedule schedule) {
    while (ring.batch() > 0 && !schedule.hasConverged()) { // Steps 2 and 9
      List<SweepRequest> requests = ring.requests(schedule.advance()); // Step 8
      SweepResult[] results = new SweepResult[ring.size()];
      for (List<SweepRequest> turn : turns(requests, schedule)) {
        List<SweepRequest> coupled = ring.exchange(turn); // The tables of equation 12
        Iterator<SweepResult> swept = ring.run(coupled).iterator(); // Steps 3 to 7
        turn.forEach(request -> results[request.slot()] = swept.next());
      }
      ring.charge(requests.get(0), requests, List.of(results));
      schedule.observe(List.of(results));
      ring.endRound();
    }
  }

  /**
   * All at once, or else in groups with no two neighbours, which makes each an exact Gibbs step.
   */
  private static Collection<List<SweepRequest>> turns(
      List<SweepRequest> requests, Schedule schedule) {
    if (!schedule.needsTurns() || !requests.get(0).hasCoupling()) {
      return List.of(requests);
    }
    int m = requests.size();
    return requests.stream()
        .collect(
            Collectors.groupingBy(
                request -> m % 2 == 1 && request.slot() == m - 1 ? 2 : request.slot() % 2,
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  /** Step 8 of Algorithm 2: how β and Γ advance. Its place is kept in the {@link SearchState}. */
  interface Schedule {
    /** The passes up to the next exchange, each with its β/m and the J that Γ gives. */
    List<Pass> advance();

    /**
     * Whether J grows so large that neighbours which swept together would trade labels for ever.
     */
    default boolean needsTurns() {
      return false;
    }

    /** Hears how the last passes went. */
    default void observe(List<SweepResult> results) {}

    default boolean hasConverged() {
      return false;
    }
  }
}
