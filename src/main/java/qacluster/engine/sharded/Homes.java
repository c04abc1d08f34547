package qacluster.engine.sharded;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the executor of each task on the shards. */
final class Homes {
  /** Moving rows costs several sweeps, which a slightly shorter sweep would not repay. */
  private static final double WORTHWHILE_GAIN = 1.25;

  private final String[] homes;
  private final Map<String, Deque<Integer>> tasksAt = new TreeMap<>();

  /**
   * A task stays with its rows, and the others go to the executors that have the fewest.
   *
   * @param executors at least one
   * @param holders for each task, the executor that has its rows, or any other text
   */
  Homes(List<String> executors, List<String> holders) {
    homes = new String[holders.size()];
    executors.forEach(executor -> tasksAt.put(executor, new ArrayDeque<>()));
    Map<Boolean, List<Integer>> byHeld =
        IntStream.range(0, homes.length)
            .boxed()
            .collect(Collectors.partitioningBy(task -> tasksAt.containsKey(holders.get(task))));
    byHeld.getOrDefault(true, List.of()).forEach(task -> settle(task, holders.get(task)));
    byHeld.getOrDefault(false, List.of()).forEach(task -> settle(task, idlest()));
  }

  /** Moves the fewest tasks that even out the executors' work. False if that would not pay. */
  boolean rebalance() {
    int even = (homes.length + tasksAt.size() - 1) / tasksAt.size();
    if (tasksAt.values().stream().allMatch(own -> own.size() < WORTHWHILE_GAIN * even)) {
      return false;
    }
    for (Deque<Integer> own : tasksAt.values()) {
      while (own.size() > even) {
        settle(own.removeLast(), idlest());
      }
    }
    return true;
  }

  String of(int task) {
    return homes[task];
  }

  private void settle(int task, String executor) {
    homes[task] = executor;
    Objects.requireNonNull(tasksAt.get(executor)).add(task);
  }

  private String idlest() {
    return Collections.min(
            tasksAt.entrySet(), Comparator.comparingInt(own -> own.getValue().size()))
        .getKey();
  }
}
