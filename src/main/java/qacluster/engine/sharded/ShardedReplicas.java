package qacluster.engine.sharded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.engine.data.ChecksummedFolder;
import qacluster.engine.data.JavaSerde;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.LabelSlots;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.LazyIterators;
import qacluster.engine.data.Shard;
import qacluster.engine.data.ShardAssignments;
import qacluster.engine.data.SparkReplicas;
import qacluster.engine.sharded.ShardTask.Swept;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * Each partition holds one shard of the data and that shard's labels in every replica, so neither
 * crosses the network. Only statistics and contingency tables do.
 *
 * <p>The labels are a cached RDD without lineage. If an executor takes some with it, the next job
 * fails, and the driver loop goes back to a checkpoint.
 *
 * @param <D> the layout of the data
 */
public final class ShardedReplicas<D> extends SparkReplicas<D> {
  private final JavaRDD<Shard<D>> shards;

  /** Edits that the next job applies first. */
  private final List<LabelEdit> edits = new ArrayList<>();

  /** The statistics of the slots that have not been edited since their last merge. */
  private final Map<Integer, CompressedStatistics> merged = new HashMap<>();

  private JavaRDD<Swept> labelSlots;

  /** {@code shards} is persisted, and is released with this placement. */
  public ShardedReplicas(
      JavaSparkContext context, JavaRDD<Shard<D>> shards, Objective<D> objective) {
    super(context, objective);
    this.shards = shards;
    labelSlots = firstLabels(shards);
  }

  private static <D> JavaRDD<Swept> firstLabels(JavaRDD<Shard<D>> shards) {
    return shards.map(shard -> new Swept(LabelSlots.startingFrom(shard)));
  }

  @Override
  public Round run(List<SweepRequest> requests, double[] priors, double record) {
    if (requests.get(0).passes().isEmpty()
        || !requests.stream().allMatch(request -> merged.containsKey(request.slot()))) {
      step(requests, ShardTask.NO_PASS, priors);
    }
    return PassLoop.run(objective.withPriors(priors), new Shards(priors), requests, record);
  }

  private final class Shards implements PassLoop.Workspace {
    private final double[] priors;

    Shards(double[] priors) {
      this.priors = priors;
    }

    @Override
    public List<PassCounts> sweep(List<SweepRequest> requests, int pass) {
      step(requests, pass, priors);
      return requests.stream().map(request -> mergedOf(request.slot()).lastPass).toList();
    }

    @Override
    public Statistics statistics(int slot) {
      return mergedOf(slot).unpack();
    }

    @Override
    public void keepAsBest(int slot) {
      edit(new LabelEdit.Copy(BEST, slot));
    }

    /** The first shard is a fair sample of all. */
    @Override
    public List<double[]> sampleCosts(List<SweepRequest> requests) {
      return List.of(sampleFirstShard(task(requests, 0, priors)));
    }
  }

  /** One job: the edits, at most one pass for each order, and the merge of its statistics. */
  private void step(List<SweepRequest> requests, int pass, double[] priors) {
    ShardTask<D> task = task(requests, pass, priors);
    JavaRDD<Swept> next =
        shards.zipPartitions(
            labelSlots,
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
          StatisticsMerge.of(parts, requests.size(), sharedObjective, jobName).iterator();
      requests.forEach(request -> merged.put(request.slot(), totals.next()));

    } finally {
      replaceLabels(next);
      task.statistics().destroy();
    }
    for (SweepRequest request : requests) {
      forgetTables(slot -> slot == request.slot());
      kernels.add(mergedOf(request.slot()).kernel);
    }
  }

  private ShardTask<D> task(List<SweepRequest> requests, int pass, double[] priors) {
    CompressedStatistics[] statistics =
        requests.stream()
            .filter(request -> pass != ShardTask.NO_PASS)
            .map(request -> mergedOf(request.slot()))
            .toArray(CompressedStatistics[]::new);
    return new ShardTask<>(
        sharedObjective, context.broadcast(statistics), List.copyOf(edits), requests, pass, priors);
  }

  private double[][] sampleFirstShard(ShardTask<D> task) {
    JavaRDD<double[][]> samples =
        shards.zipPartitions(
            labelSlots,
            (shard, swept) ->
                List.<double[][]>of(task.sampleCosts(shard.next(), swept.next())).iterator());
    try {
      return Jobs.named(
          context.sc(), jobName, () -> samples.collectPartitions(new int[] {0})[0].get(0));
    } finally {
      task.statistics().destroy();
    }
  }

  private CompressedStatistics mergedOf(int slot) {
    return Objects.requireNonNull(merged.get(slot));
  }

  private void replaceLabels(JavaRDD<Swept> next) {
    labelSlots.unpersist(false);
    labelSlots = next;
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

  private JavaRDD<LabelSlots> editedLabels() {
    List<LabelEdit> pending = List.copyOf(edits);
    return labelSlots.map(swept -> swept.labelSlots.edited(pending));
  }

  @Override
  protected List<ContingencyTable> count(List<Pair> pairs) {
    int clusters = k;
    JavaRDD<int[][]> tables =
        editedLabels()
            .map(
                labelSlots ->
                    pairs.stream()
                        .map(pair -> labelSlots.compare(pair, clusters).cells())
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
  public void reset() {
    replaceLabels(firstLabels(shards));
    merged.clear();
    forgetTables(slot -> true);
  }

  @Override
  public boolean load(ChecksummedFolder folder) {
    reset();
    int clusters = k;
    // Made from the shards, so that each shard's labels are cached where its data is.
    replaceLabels(
        shards.flatMap(
            shard ->
                LabelSlots.load(folder, shard.index(), clusters).map(Swept::new).stream()
                    .iterator()));
    labelSlots.rdd().localCheckpoint();
    return !Jobs.perPartition(labelSlots, "Read a checkpoint", (shard, swept) -> swept.hasNext())
        .contains(false);
  }

  @Override
  public void save(ChecksummedFolder folder) {

    Jobs.perPartition(
        editedLabels(),
        "Write a checkpoint",
        (shard, labelSlots) -> {
          labelSlots.next().save(folder, shard);
          return true;
        });
  }

  @Override
  public Statistics statistics(int slot, double[] priors) {
    if (!merged.containsKey(slot)) {
      step(List.of(SweepRequest.of(slot, 0, List.of())), ShardTask.NO_PASS, priors);
    }
    return mergedOf(slot).unpack();
  }

  /** In files if there is a folder for them; else cached for as long as the caller holds them. */
  @Override
  public Labelling labelling(int[][] names, Optional<ChecksummedFolder> store) {
    int clusters = k;
    JavaRDD<ShardAssignments> assignments =
        shards.zipPartitions(
            editedLabels(),
            (shard, labelSlots) ->
                List.of(labelSlots.next().assignments(shard.next(), clusters, names)).iterator());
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
    labelSlots.unpersist(false);
    shards.unpersist(false);
    super.close();
  }
}
