package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.Replicas.Pair;
import qacluster.anneal.Replicas.Round;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.engine.checkpoint.Checkpoints;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.checkpoint.LabelFiles;
import qacluster.engine.checkpoint.OldFormats;
import qacluster.engine.checkpoint.ShardFiles;
import qacluster.engine.data.Bundles;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.Labelling;
import qacluster.engine.labels.ShardAssignments;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.engine.replicas.ScopedBroadcast;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.engine.sharded.ShardLabels.Swept;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.RunningSums;
import qacluster.model.Statistics;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.OrderedReduction;
import qacluster.table.RowRanges;
import scala.Tuple2;

/**
 * Each task holds some shards of the data and their labels in every replica, so neither crosses the
 * network. Only changes of statistics and contingency tables do.
 *
 * @param <D> the layout of the data
 */
public final class ShardedReplicas<D> extends SparkReplicas<D> {
  /** Slots from here down hold the neighbours as they stood at an exchange. */
  private static final int FIRST_HELD_SLOT = -3;

  /** Costs are sampled on so many shards all over the data, which may be sorted. */
  private static final int SAMPLED_SHARDS = 8;

  /** Marks saved sums as having run. */
  private static final PassCounts SOME_PASS = new PassCounts(1, 0, 0);

  private final PlacedShards<D> shards;

  /** Edits that the next job applies first. */
  private final List<LabelEdit> edits = new ArrayList<>();

  /** The statistics of the slots that have not been edited since their last merge. */
  private final Map<Integer, Merged> merged = new ConcurrentHashMap<>();

  /** How many shards may report to the driver itself, for so many replicas. */
  private final IntUnaryOperator reportsForDriver;

  private final ShardLabels<D> labels;

  private record Merged(CompressedStatistics statistics, double energy, PassCounts lastPass) {}

  /** {@code shards} are released with this placement. */
  public ShardedReplicas(
      JavaSparkContext context,
      PlacedShards<D> shards,
      Objective<D> objective,
      IntUnaryOperator reportsForDriver) {
    super(context, objective);
    this.reportsForDriver = reportsForDriver;
    this.shards = shards;
    labels = new ShardLabels<>(context, shards);
  }

  /** For one job. */
  public JavaRDD<Shard<D>> shards() {
    return shards.inTasks(shards.rdd());
  }

  @Override
  public Round run(
      List<SweepRequest> requests,
      double[] priors,
      double bestEnergy,
      CompressedStatistics... samples) {
    // Only running sums are sure to have the energy that they had, whatever the priors.
    boolean recount =
        requests.get(0).passes().isEmpty()
            && (requests.get(0).fresh() || !(objective instanceof RunningSums));
    if (recount || !requests.stream().allMatch(request -> merged.containsKey(request.slot()))) {
      step(task(requests, ShardTask.NO_PASS, priors, samples));
    }
    return PassLoop.run(objective.withPriors(priors), new Shards(priors), requests, bestEnergy);
  }

  private final class Shards implements PassLoop.Workspace {
    private final double[] priors;

    Shards(double[] priors) {
      this.priors = priors;
    }

    @Override
    public List<PassCounts> sweep(List<SweepRequest> requests, int pass) {
      boolean batched =
          requests.get(0).passes().size() > 1 && !requests.get(0).neighbours().isEmpty();
      step(
          task(
              batched ? withHeldNeighbours(requests, pass) : requests,
              pass,
              priors,
              statisticsOf(requests)));
      return requests.stream().map(request -> mergedOf(request.slot()).lastPass()).toList();
    }

    @Override
    public Statistics statistics(int slot) {
      return mergedOf(slot).statistics().unpack();
    }

    @Override
    public double energy(int slot) {
      return mergedOf(slot).energy();
    }

    @Override
    public void keepAsBest(int slot) {
      edit(new LabelEdit.Copy(Replicas.BEST, slot));
    }

    @Override
    public List<double[]> sampleCosts(List<SweepRequest> requests) {
      Bundles bundles = shards.bundles();
      int count = Math.min(SAMPLED_SHARDS, bundles.shards());
      int[] chosen =
          Arrays.stream(RowRanges.even(bundles.shards(), count), 0, count)
              .mapToInt(i -> (int) i)
              .toArray();
      int[] holders =
          IntStream.of(chosen).map(shard -> shard / bundles.size()).distinct().toArray();
      try (var task =
          new ScopedBroadcast<>(context, task(requests, 0, priors, statisticsOf(requests)))) {
        JavaRDD<double[][]> samples =
            onShards(
                (shard, slots) ->
                    Arrays.binarySearch(chosen, shard.index()) < 0
                        ? new double[0][]
                        : task.value().sampleCosts(shard, slots, count));
        List<double[][]> parts =
            Stream.of(Jobs.named(context.sc(), jobName, () -> samples.collectPartitions(holders)))
                .flatMap(List::stream)
                .filter(one -> one.length > 0)
                .toList();
        return IntStream.range(0, requests.size())
            .mapToObj(i -> parts.stream().flatMapToDouble(one -> Arrays.stream(one[i])).toArray())
            .toList();
      }
    }
  }

  /** Between exchanges, the neighbours stay as they stood, and the tables follow the own labels. */
  private List<SweepRequest> withHeldNeighbours(List<SweepRequest> requests, int pass) {
    List<Pair> pairs =
        requests.stream()
            .flatMap(
                request ->
                    request.neighbours().stream()
                        .map(other -> new Pair(request.slot(), FIRST_HELD_SLOT - other.slot())))
            .toList();
    if (pass == 0) {
      pairs.stream()
          .map(Pair::columns)
          .distinct()
          .forEach(held -> edit(new LabelEdit.Copy(held, FIRST_HELD_SLOT - held)));
      for (int i = 0; i < pairs.size(); i++) {
        remember(pairs.get(i), requests.get(i / 2).neighbours().get(i % 2).table());
      }
    }
    return SweepRequest.coupled(requests, pairs, compare(pairs), requests.get(0).similarity());
  }

  /** One job: the edits, at most one pass for each request, and the merge of the reports. */
  private void step(ShardTask<D> task) {
    int totals = task.requests().size();
    List<List<ShardReport>> reports =
        advance(task::sweep, swept -> reportsOf(swept, totals, task.pass() != ShardTask.NO_PASS));
    task.requests().forEach(request -> forgetTables(slot -> slot == request.slot()));
    // Side by side, as far as the driver's memory was planned for it.
    IntStream indices = IntStream.range(0, totals);
    (reportsForDriver.applyAsInt(totals) > 1 ? indices.parallel() : indices)
        .forEach(i -> merge(task, task.requests().get(i).slot(), reports.get(i)));
  }

  private List<List<ShardReport>> reportsOf(JavaRDD<Swept> swept, int totals, boolean changes) {
    ScopedBroadcast<Objective<D>> model = sharedObjective;
    return OrderedReduction.parts(
        swept,
        true,
        jobName,
        (task, some) ->
            ShardReport.ofAll(LazyIterators.map(some, Swept::reports), model.value(), changes),
        totals,
        reportsForDriver.applyAsInt(totals),
        some -> ShardReport.Total.of(some, model.value(), changes).toReport());
  }

  private <R> R advance(ShardLabels.Step<D> step, Function<JavaRDD<Swept>, R> job) {
    List<LabelEdit> pending = List.copyOf(edits);
    R outcome = labels.advance((shard, slots) -> step.of(shard, slots.edited(pending)), job);
    edits.clear();
    return outcome;
  }

  private void merge(ShardTask<D> task, int slot, List<ShardReport> reports) {
    boolean changes = task.pass() != ShardTask.NO_PASS;
    ShardReport.Total total = ShardReport.Total.of(reports.iterator(), objective, changes);
    Statistics statistics = total.statistics();
    if (changes && objective instanceof RunningSums<D> running) {
      double[] change = statistics.sums();
      statistics = mergedOf(slot).statistics().unpack();
      running.apply(statistics.sums(), change);
    } else if (changes) {
      mergedOf(slot).statistics().addCountsTo(statistics.counts());
    }
    double energy = objective.withPriors(task.priors()).energy(statistics);
    merged.put(slot, new Merged(new CompressedStatistics(statistics), energy, total.pass));
    synchronized (this) {
      kernels.add(total.kernel);
      for (int pair = 0; pair < total.tables.length; pair++) {
        remember(task.pairs().get(pair), total.tables[pair]);
      }
    }
  }

  /** The tables that were wanted since the last job will be wanted after this one. */
  private ShardTask<D> task(
      List<SweepRequest> requests, int pass, double[] priors, CompressedStatistics... statistics) {
    Set<Integer> changed = requests.stream().map(SweepRequest::slot).collect(Collectors.toSet());
    List<Pair> pairs =
        takeWantedPairs().stream()
            .filter(
                pair ->
                    pass != ShardTask.NO_PASS
                        && (changed.contains(pair.rows()) || changed.contains(pair.columns())))
            .toList();
    return new ShardTask<>(sharedObjective, statistics, requests, pass, pairs, priors);
  }

  private CompressedStatistics[] statisticsOf(List<SweepRequest> requests) {
    return requests.stream()
        .map(request -> mergedOf(request.slot()).statistics())
        .toArray(CompressedStatistics[]::new);
  }

  private Merged mergedOf(int slot) {
    return Objects.requireNonNull(merged.get(slot));
  }

  @Override
  public void edit(LabelEdit edit) {
    edits.add(edit);
    Merged known = edit instanceof LabelEdit.Copy copy ? merged.get(copy.source()) : null;
    merged.compute(edit.target(), (slot, stale) -> known);
    forgetTables(slot -> slot == edit.target());
  }

  /** In a partition for each bundle. */
  private <R> JavaRDD<R> onShards(OnShard<D, R> work) {
    List<LabelEdit> pending = List.copyOf(edits);
    return labels.map((shard, slots) -> work.of(shard, slots.edited(pending)));
  }

  @Override
  public <R extends Serializable> R inspect(OnShard<D, R> look, OrderedReduction.Merger<R> merger) {
    return shards.total(onShards(look), jobName, merger);
  }

  @Override
  public <R> JavaRDD<R> spread(int slot, OnLabels<D, R> work) {
    return Jobs.map(
        shards.inTasks(
            onShards((shard, slots) -> work.of(shard.index(), shard.data(), slots.get(slot)))),
        (task, some) -> LazyIterators.flatMap(some, own -> own));
  }

  @Override
  public void rewrite(int target, OnShard<D, Labels> made) {
    advance(
        (shard, slots) -> new Swept(shard.index(), slots.with(target, made.of(shard, slots))),
        swept -> Jobs.perPartition(swept, jobName, (task, some) -> LazyIterators.count(some)));
    merged.remove(target);
    forgetTables(slot -> slot == target);
  }

  @Override
  protected List<ContingencyTable> count(List<Pair> pairs) {
    int clusters = k;
    List<LabelEdit> pending = List.copyOf(edits);
    OrderedReduction.Fold<ContingencyTable> sum = OrderedReduction.folding(ContingencyTable::plus);
    return OrderedReduction.parts(
            shards.inTasks(labels.alone()),
            true,
            jobName,
            (task, some) -> {
              ContingencyTable[] tables = some.next().edited(pending).compare(pairs, clusters);
              while (some.hasNext()) {
                ContingencyTable[] own = some.next().edited(pending).compare(pairs, clusters);
                Arrays.setAll(tables, pair -> tables[pair].plus(own[pair]));
              }
              return new ArrayList<>(List.of(tables));
            },
            pairs.size(),
            reportsForDriver.applyAsInt((pairs.size() + 1) / 2),
            sum)
        .stream()
        .map(parts -> sum.of(parts.iterator()))
        .toList();
  }

  @Override
  public void reset() {
    takeWantedPairs();
    labels.clear();
    edits.clear();
    merged.clear();
    forgetTables(slot -> true);
  }

  @Override
  public boolean load(Checkpoints.Saved checkpoint) {
    reset();
    ChecksummedFolder folder = checkpoint.folder();
    ShardLabels.Origin<D> origin =
        OldFormats.interleaves(checkpoint.manifest())
            ? OldFormats.interleavedLabels(shards.rdd(), shards.bundles().shards(), folder, k)::of
            : LabelFiles.in(folder, k)::of;
    return (OldFormats.include(checkpoint.manifest())
            || LabelFiles.loadSums(folder, this::restoreSums))
        && labels.load(origin);
  }

  private void restoreSums(int slot, double[] sums) {
    Statistics statistics = new Statistics(new int[0], sums);
    merged.put(
        slot,
        new Merged(new CompressedStatistics(statistics), objective.energy(statistics), SOME_PASS));
  }

  @Override
  public void save(ChecksummedFolder folder) {
    Map<Integer, double[]> sums = new TreeMap<>();
    if (objective instanceof RunningSums) {
      merged.forEach((slot, known) -> sums.put(slot, known.statistics().sharedSums()));
    }
    LabelFiles.saveSums(folder, sums);

    advance(
        (shard, slots) -> new Swept(shard.index(), slots),
        swept ->
            Jobs.perPartition(
                swept,
                "Write a checkpoint",
                (task, some) -> {
                  ShardFiles.write(
                      folder, some, Swept::shard, own -> LabelFiles.encode(own.slots()));
                  return true;
                }));
    labels.restartJournal(LabelFiles.in(folder, k)::of);
  }

  @Override
  public Statistics statistics(int slot, double[] priors) {
    // Running sums have rounded on their way, and are taken anew for whoever asks.
    if (!merged.containsKey(slot)
        || (objective instanceof RunningSums && mergedOf(slot).lastPass().items() > 0)) {
      step(task(List.of(SweepRequest.of(slot, 0, List.of())), ShardTask.NO_PASS, priors));
    }
    return mergedOf(slot).statistics().unpack();
  }

  @Override
  public Statistics latestStatistics(int slot) {
    return merged.containsKey(slot)
        ? mergedOf(slot).statistics().shared()
        : super.latestStatistics(slot);
  }

  /** In files if there is a folder for them; else cached for as long as the caller holds them. */
  @Override
  public Labelling labelling(int[][] names, Optional<ChecksummedFolder> store) {
    int clusters = k;
    Bundles bundles = shards.bundles();
    if (store.isEmpty()) {
      JavaRDD<ShardAssignments> assignments =
          onShards((shard, slots) -> slots.assignments(shard, clusters, names));
      assignments.rdd().localCheckpoint();
      return Labelling.of(assignments, bundles.bounds());
    }
    JavaRDD<Tuple2<Integer, ShardAssignments>> numbered =
        onShards(
            (shard, slots) ->
                new Tuple2<>(shard.index(), slots.assignments(shard, clusters, names)));
    return Labelling.of(
        LabelFiles.kept(shards.inTasks(numbered), bundles, store.get()), bundles.bounds());
  }

  @Override
  public void close() {
    labels.close();
    shards.close();
    super.close();
  }
}
