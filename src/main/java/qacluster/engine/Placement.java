package qacluster.engine;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.data.Labelling;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * Replicas on Spark. The two placements differ only in where the labels live; both run the same
 * {@link Sweeper} under the same orders.
 *
 * @param <D> the layout of the data
 */
abstract class Placement<D> implements Replicas, AutoCloseable {
  /** Items whose costs one round of calibration looks at, over all replicas. */
  private static final int SAMPLED_ITEMS = 1024;

  final JavaSparkContext context;
  final Objective<D> objective;
  final Broadcast<Objective<D>> sharedObjective;
  final int k;

  /** The kernels that tasks have reported. */
  final Set<String> kernels = new TreeSet<>();

  /** The name of the next jobs in the Spark UI. */
  String jobName = "";

  private final Map<Pair, ContingencyTable> tables = new HashMap<>();

  Placement(JavaSparkContext context, Objective<D> objective) {
    this.context = context;
    this.objective = objective;

    k = objective.k();
    sharedObjective = context.broadcast(objective);
  }

  /** Forgets all labels but the user's start. */
  abstract void reset();

  /** Takes the labels of a checkpoint; false if any are damaged. */
  abstract boolean load(ChecksummedFolder folder);

  abstract void save(ChecksummedFolder folder);

  abstract Statistics statistics(int slot, double[] priors);

  /** The labels of {@link #BEST}, which outlive this placement. */
  abstract Labelling labelling(int[][] names, Optional<ChecksummedFolder> store);

  abstract List<ContingencyTable> count(List<Pair> pairs);

  @Override
  public final List<ContingencyTable> compare(List<Pair> pairs) {
    List<Pair> missing =
        pairs.stream()
            .map(Placement::ascending)
            .filter(pair -> !tables.containsKey(pair))
            .distinct()
            .toList();
    Iterator<ContingencyTable> counted =
        missing.isEmpty() ? Collections.emptyIterator() : count(missing).iterator();
    missing.forEach(pair -> tables.put(pair, counted.next()));
    return pairs.stream()
        .map(
            pair -> {
              ContingencyTable table = Objects.requireNonNull(tables.get(ascending(pair)));
              return pair.rows() <= pair.columns() ? table : table.transposed();
            })
        .toList();
  }

  private static Pair ascending(Pair pair) {
    return pair.rows() <= pair.columns() ? pair : pair.swapped();
  }

  /** For each order, its tables Y_j Y_{j±1}ᵀ. */
  final ContingencyTable[][] neighbourTables(List<SweepRequest> orders) {
    Iterator<ContingencyTable> all =
        compare(
                orders.stream()
                    .flatMap(
                        order ->
                            order.neighbours().stream().map(other -> new Pair(order.slot(), other)))
                    .toList())
            .iterator();
    return orders.stream()
        .map(
            order ->
                order.neighbours().stream()
                    .map(other -> all.next())
                    .toArray(ContingencyTable[]::new))
        .toArray(ContingencyTable[][]::new);
  }

  final void forgetTables(IntPredicate changed) {
    tables.keySet().removeIf(pair -> changed.test(pair.rows()) || changed.test(pair.columns()));
  }

  static int sampledItems(int orders) {
    return (SAMPLED_ITEMS + orders - 1) / orders;
  }

  @Override
  public void close() {
    sharedObjective.destroy();
  }
}
