package qacluster.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.engine.ShardTask.Swept;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.data.JavaSerde;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.LazyIterators;
import qacluster.engine.data.Shard;
import qacluster.engine.data.ShardAssignments;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import scala.Tuple2;

/**
 * Each partition holds one shard of the data and that shard's labels in every replica, so neither
 * crosses the network. Only statistics and contingency tables do.
 *
 * <p>The labels are a cached RDD without lineage. If an executor takes some with it, the next job
 * fails, and the driver loop goes back to a checkpoint.
 *
 * @param <D> the layout of the data
 */
final class ShardedReplicas<D> extends Placement<D> {
  private final JavaRDD<Shard<D>> shards;

  /** Edits that the next job applies first. */
  private final List<LabelEdit> edits = new ArrayList<>();

  /** The statistics of the slots that have not been edited since their last merge. */
  private final Map<Integer, CompressedStatistics> merged = new HashMap<>();

  private JavaRDD<Swept> banks;

  /** {@code shards} is persisted, and is released with this placement. */
  ShardedReplicas(JavaSparkContext context, JavaRDD<Shard<D>> shards, Objective<D> objective) {
    super(context, objective);
    this.shards = shards;
    banks = firstBanks(shards);
  }

  private static <D> JavaRDD<Swept> firstBanks(JavaRDD<Shard<D>> shards) {
    return shards.map(shard -> new Swept(LabelSlots.startingFrom(shard)));
  }

  @Override
  public Round run(List<SweepRequest> orders, double[] priors, double record) {
    boolean sweeps = !orders.get(0).passes().isEmpty();
    if (!sweeps || !orders.stream().allMatch(order -> merged.containsKey(order.slot()))) {
      step(
          orders.stream().map(order -> sweeps ? order.continuing(List.of()) : order).toList(),
          priors);
    }
    Objective<D> model = objective.withPriors(priors);
    Map<Integer, List<SweepResult.Step>> steps = new HashMap<>();
    Function<SweepRequest, List<SweepResult.Step>> stepsOf =
        order -> steps.computeIfAbsent(order.slot(), slot -> new ArrayList<>());
    double lowest = record;
    List<SweepRequest> active = orders;
    for (int p = 0; !active.isEmpty(); p++) {
      int pass = p;
      if (sweeps) {
        step(
            active.stream()
                .map(order -> order.continuing(List.of(order.passes().get(pass))))
                .toList(),
            priors);
      }
      for (SweepRequest order : active) {
        CompressedStatistics packed = mergedOf(order.slot());
        double energy = model.energy(packed.unpack());
        stepsOf
            .apply(order)
            .add(SweepResult.Step.of(energy, packed.visited, packed.moved, packed.items));
        if (Energies.isLower(energy, lowest)) {
          lowest = energy;
          edit(new LabelEdit.Copy(BEST, order.slot()));
        }
      }
      active =
          active.stream().filter(order -> sweeps && !order.isOver(stepsOf.apply(order))).toList();
    }
    double[][] probes = probe(orders, priors);
    List<SweepResult> outcomes = new ArrayList<>();
    for (SweepRequest order : orders) {
      List<SweepResult.Step> own = stepsOf.apply(order);
      outcomes.add(
          new SweepResult(
              own.get(own.size() - 1).energy(), sweeps ? own : List.of(), probes[outcomes.size()]));
    }
    return new Round(outcomes, lowest);
  }

  /** One job: the edits, at most one pass for each order, and the merge of its statistics. */
  private void step(List<SweepRequest> orders, double[] priors) {
    boolean sweeps = !orders.get(0).passes().isEmpty();
    ShardTask<D> task =
        sweeps ? task(orders, priors, neighbourTables(orders)) : task(orders, priors, null);
    JavaRDD<Swept> next =
        shards.zipPartitions(
            banks,
            (shard, last) ->
                List.of(task.sweep(LazyIterators.only(shard), LazyIterators.only(last)))
                    .iterator());
    next.rdd().localCheckpoint();
    JavaPairRDD<Long, CompressedStatistics> parts =
        JavaPairRDD.fromJavaRDD(
            shards.zipPartitions(
                next,
                (shard, swept) ->
                    task.count(LazyIterators.only(shard), LazyIterators.only(swept))));
    try {
      Iterator<CompressedStatistics> totals =
          StatisticsMerge.of(parts, orders.size(), sharedObjective, jobName).iterator();
      orders.forEach(order -> merged.put(order.slot(), totals.next()));

    } finally {
      replaceBanks(next);
      task.exchange().destroy();
    }
    for (SweepRequest order : orders) {
      forgetTables(slot -> slot == order.slot());
      kernels.add(mergedOf(order.slot()).kernel);
    }
  }

  /** Without tables, the task needs no statistics either. */
  private ShardTask<D> task(
      List<SweepRequest> orders, double[] priors, ContingencyTable @Nullable [][] tables) {
    Tuple2<CompressedStatistics[], ContingencyTable[][]> exchange =
        tables == null
            ? new Tuple2<>(new CompressedStatistics[0], new ContingencyTable[0][])
            : new Tuple2<>(
                orders.stream()
                    .map(order -> mergedOf(order.slot()))
                    .toArray(CompressedStatistics[]::new),
                tables);
    return new ShardTask<>(
        sharedObjective, context.broadcast(exchange), List.copyOf(edits), orders, priors);
  }

  private double[][] probe(List<SweepRequest> orders, double[] priors) {
    return switch (orders.get(0).probe()) {
      case NONE -> new double[orders.size()][0];
      case PRIORS ->
          orders.stream()
              .map(
                  order ->
                      objective.withPriors(priors).learnPriors(mergedOf(order.slot()).unpack()))
              .toArray(double[][]::new);
      case COSTS -> sampleCosts(task(orders, priors, new ContingencyTable[0][]));
    };
  }

  /** The first shard is a fair sample of all. */
  private double[][] sampleCosts(ShardTask<D> task) {
    JavaRDD<double[][]> samples =
        shards.zipPartitions(
            banks,
            (shard, swept) ->
                List.<double[][]>of(task.sampleCosts(shard.next(), swept.next())).iterator());
    try {
      return Jobs.named(
          context.sc(), jobName, () -> samples.collectPartitions(new int[] {0})[0].get(0));
    } finally {
      task.exchange().destroy();
    }
  }

  private CompressedStatistics mergedOf(int slot) {
    return Objects.requireNonNull(merged.get(slot));
  }

  private void replaceBanks(JavaRDD<Swept> next) {
    banks.unpersist(false);
    banks = next;
    edits.clear();
  }

  @Override
  public void edit(LabelEdit edit) {
    edits.add(edit);
    CompressedStatistics known =
        edit instanceof LabelEdit.Copy copy ? merged.get(copy.source()) : null;
    merged.compute(edit.target(), (slot, stale) -> known);
    forgetTables(slot -> slot == edit.target());
  }

  private JavaRDD<LabelSlots> editedBanks() {
    List<LabelEdit> pending = List.copyOf(edits);
    return banks.map(swept -> swept.bank.edited(pending));
  }

  @Override
  List<ContingencyTable> count(List<Pair> pairs) {
    int clusters = k;
    JavaRDD<int[][]> tables =
        editedBanks()
            .map(
                bank ->
                    pairs.stream()
                        .map(pair -> bank.compare(pair, clusters).cells())
                        .toArray(int[][]::new));
    int[][] totals =
        Jobs.named(context.sc(), jobName, () -> tables.treeReduce(ShardedReplicas::add));
    return Arrays.stream(totals).map(cells -> new ContingencyTable(clusters, cells)).toList();
  }

  private static int[][] add(int[][] into, int[][] other) {
    for (int pair = 0; pair < into.length; pair++) {
      for (int cell = 0; cell < into[pair].length; cell++) {
        into[pair][cell] = Math.addExact(into[pair][cell], other[pair][cell]);
      }
    }
    return into;
  }

  @Override
  void reset() {
    replaceBanks(firstBanks(shards));
    merged.clear();
    forgetTables(slot -> true);
  }

  @Override
  boolean load(ChecksummedFolder folder) {
    reset();
    int clusters = k;
    // Made from the shards, so that each shard's labels are cached where its data is.
    replaceBanks(
        shards.flatMap(
            shard ->
                LabelSlots.load(folder, shard.index(), clusters).map(Swept::new).stream()
                    .iterator()));
    banks.rdd().localCheckpoint();
    return !Jobs.perPartition(banks, "Read a checkpoint", (shard, swept) -> swept.hasNext())
        .contains(false);
  }

  @Override
  void save(ChecksummedFolder folder) {

    Jobs.perPartition(
        editedBanks(),
        "Write a checkpoint",
        (shard, bank) -> {
          bank.next().save(folder, shard);
          return true;
        });
  }

  @Override
  Statistics statistics(int slot, double[] priors) {
    if (!merged.containsKey(slot)) {
      step(List.of(SweepRequest.of(slot, 0, List.of())), priors);
    }
    return mergedOf(slot).unpack();
  }

  /** In files if there is a folder for them; else cached for as long as the caller holds them. */
  @Override
  Labelling labelling(int[][] names, Optional<ChecksummedFolder> store) {
    int clusters = k;
    JavaRDD<ShardAssignments> assignments =
        shards.zipPartitions(
            editedBanks(),
            (shard, bank) ->
                List.of(bank.next().assignments(shard.next(), clusters, names)).iterator());
    if (store.isEmpty()) {
      assignments.rdd().localCheckpoint();
      return Labelling.of(assignments);
    }
    ChecksummedFolder folder = store.get();
    Jobs.perPartition(
        assignments,
        "Keep the labels",
        (shard, one) -> {
          folder.write(String.valueOf(shard), JavaSerde.encode(one.next()));
          return true;
        });
    return Labelling.of(
        Jobs.numbers(context, shards.getNumPartitions())
            .map(
                shard ->
                    JavaSerde.<ShardAssignments>decode(
                        folder.read(shard.toString()).orElseThrow(() -> gone(folder)))));
  }

  private static IllegalStateException gone(ChecksummedFolder folder) {
    return new IllegalStateException(
        "The labels in "
            + folder
            + " are gone. Keep that folder until the predictions are written.");
  }

  @Override
  public void close() {
    banks.unpersist(false);
    shards.unpersist(false);
    super.close();
  }
}
