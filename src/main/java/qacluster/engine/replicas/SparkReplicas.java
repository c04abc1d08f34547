package qacluster.engine.replicas;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.Replicas.Pair;
import qacluster.anneal.Replicas.Round;
import qacluster.anneal.SweepRequest;
import qacluster.engine.checkpoint.Checkpoints;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.labels.Labelling;
import qacluster.model.Binning;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.table.OrderedReduction;

/**
 * Replicas on Spark. The two placements differ only in where the labels live; both run the same
 * {@link PassLoop}.
 *
 * @param <D> the layout of the data
 */
public abstract class SparkReplicas<D> implements AutoCloseable {

  public final JavaSparkContext context;
  protected final Objective<D> objective;
  protected final ScopedBroadcast<Objective<D>> sharedObjective;
  protected final int k;

  /** The kernels that tasks have reported. */
  protected final Set<String> kernels = new TreeSet<>();

  /** The name of the next jobs in the Spark UI. */
  protected String jobName = "";

  private final Map<Pair, ContingencyTable> tables = new HashMap<>();
  private final Set<Pair> wanted = new LinkedHashSet<>();

  protected SparkReplicas(JavaSparkContext context, Objective<D> objective) {
    this.context = context;
    this.objective = objective;

    k = objective.k();
    sharedObjective = new ScopedBroadcast<>(context, objective);
  }

  public final Objective<D> objective() {
    return objective;
  }

  /** "scalar" if any task lacked the Vector API; empty before the first task. */
  public final Optional<String> kernel() {
    return kernels.stream().findFirst();
  }

  public final void nameJobs(String name) {
    jobName = name;
  }

  /**
   * As {@link Replicas#run}. Fresh labels extend the {@code samples}, if there is one for each
   * request.
   */
  public abstract Round run(
      List<SweepRequest> requests,
      double[] priors,
      double bestEnergy,
      CompressedStatistics... samples);

  public abstract void edit(LabelEdit edit);

  /** Work on one shard and its labels. */
  public interface OnShard<D, R> extends Serializable {
    R of(Shard<D> shard, LabelSlots slots);
  }

  /** Adds up something that each shard tells of its labels. */
  public abstract <R extends Serializable> R inspect(
      OnShard<D, R> look, OrderedReduction.Merger<R> merger);

  /** Work on one shard, a slot's labels there and their {@link Objective#misfits}. */
  public interface OnMisfits<D, R> extends Serializable {
    R of(Shard<D> shard, Labels labels, float[] misfits);
  }

  /** Adds up something that each shard tells of how its items fit these statistics. */
  public final <R extends Serializable> R inspectMisfits(
      int slot,
      Statistics statistics,
      double[] priors,
      OnMisfits<D, R> look,
      OrderedReduction.Merger<R> merger) {
    ScopedBroadcast<Objective<D>> model = sharedObjective;
    try (var shared = new ScopedBroadcast<>(context, new CompressedStatistics(statistics))) {
      return inspect(
          (shard, slots) -> {
            Labels labels = slots.get(slot);
            Objective<D> own = model.value().withPriors(priors);
            return look.of(
                shard, labels, own.misfits(shard.data(), labels, shared.value().shared()));
          },
          merger);
    }
  }

  /** Work on one shard's data and one slot's labels. */
  public interface OnLabels<D, R> extends Serializable {
    Iterator<R> of(int shard, D data, Labels labels);
  }

  /** What each shard makes of a slot, left on the executors. */
  public abstract <R> JavaRDD<R> spread(int slot, OnLabels<D, R> work);

  /** An edit that needs to know the shard. It is broadcast, and may be repeated much later. */
  public abstract void rewrite(int target, OnShard<D, Labels> labels);

  /** Forgets all labels but the user's start. */
  public abstract void reset();

  /** Takes the labels of a checkpoint; false if any are damaged. */
  public abstract boolean load(Checkpoints.Saved checkpoint);

  public abstract void save(ChecksummedFolder folder);

  public abstract Statistics statistics(int slot, double[] priors);

  /**
   * The same without a pass where running sums have them, up to rounding. They are not to be
   * changed.
   */
  public Statistics latestStatistics(int slot) {
    return statistics(slot, new double[0]);
  }

  /** The labels of {@link Replicas#BEST}, which outlive this placement. */
  public abstract Labelling labelling(int[][] names, Optional<ChecksummedFolder> store);

  protected abstract List<ContingencyTable> count(List<Pair> pairs);

  /** As {@link Replicas#sortIntoBins}. */
  public final double[][] sortIntoBins(int target, int source, BitSet clusters, long seed) {
    @SuppressWarnings("unchecked") // A model orders its own data.
    Binning<D> binning =
        ((Binning.Source<D>) objective)
            .binning(statistics(source, new double[0]), clusters, new SplittableRandom(seed));
    rewrite(target, (shard, slots) -> binning.bins(shard.data(), slots.get(source)));
    Statistics bins =
        inspect(
            (shard, slots) -> binning.statistics(shard.data(), slots.get(target)),
            (earlier, later) -> {
              Arrays.setAll(earlier.counts(), at -> earlier.counts()[at] + later.counts()[at]);
              return new Statistics(
                  earlier.counts(), MathArrays.ebeAdd(earlier.sums(), later.sums()));
            });
    return IntStream.range(0, Binning.BINS)
        .parallel()
        .mapToObj(
            from ->
                IntStream.rangeClosed(0, Binning.BINS)
                    .mapToDouble(to -> to > from ? binning.energy(bins, from, to) : 0)
                    .toArray())
        .toArray(double[][]::new);
  }

  public final List<ContingencyTable> compare(List<Pair> pairs) {
    pairs.forEach(pair -> wanted.add(ascending(pair)));
    List<Pair> missing =
        pairs.stream()
            .map(SparkReplicas::ascending)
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

  /** The pairs that were compared since this was last called. */
  protected final List<Pair> takeWantedPairs() {
    List<Pair> taken = List.copyOf(wanted);
    wanted.clear();
    return taken;
  }

  protected final void remember(Pair pair, ContingencyTable table) {
    tables.put(ascending(pair), pair.rows() <= pair.columns() ? table : table.transposed());
  }

  private static Pair ascending(Pair pair) {
    return pair.rows() <= pair.columns() ? pair : pair.swapped();
  }

  protected final void forgetTables(IntPredicate changed) {
    tables.keySet().removeIf(pair -> changed.test(pair.rows()) || changed.test(pair.columns()));
  }

  @Override
  public void close() {
    sharedObjective.close();
  }
}
