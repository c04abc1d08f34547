package qacluster.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.Replicas;
import qacluster.anneal.search.Search;
import qacluster.anneal.search.SearchSettings;
import qacluster.anneal.search.SearchState;
import qacluster.engine.checkpoint.Checkpoints;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.RoundRobinCoalescer;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.Resources;
import qacluster.model.Statistics;
import qacluster.model.kernel.KernelChoice;
import qacluster.model.kernel.Kernels;

/**
 * The driver loop: plans a fit, advances its search round by round, and keeps it safe from lost
 * executors and restarts.
 *
 * @param <D> the layout of the data
 */
public final class Driver<D> {
  /** Spark's words for a cached block that has no lineage to be rebuilt from. */
  private static final String LOST_BLOCK = "Checkpoint block";

  private static final int MAX_LOSSES_WITHOUT_PROGRESS = 3;

  private final JavaSparkContext context;
  private final Source<D> source;
  private final ObjectiveFactory<D> objectiveFactory;
  private final FitRequest request;
  private final FitObserver observer;
  private final Optional<Checkpoints> checkpoints;
  private long furthestPass;
  private int reportedSweeps;

  public Driver(
      JavaSparkContext context,
      Source<D> source,
      ObjectiveFactory<D> objectiveFactory,
      FitRequest request,
      FitObserver observer) {
    this.context = context;
    this.source = source;
    this.objectiveFactory = objectiveFactory;
    this.request = request;
    this.observer = observer;
    DatasetStats stats = source.stats();
    String fingerprint =
        DigestUtils.sha256Hex(request.identity() + stats.rows() + "/" + stats.checksum())
            .substring(0, 24);
    checkpoints =
        request
            .checkpointDir()
            .map(
                dir ->
                    new Checkpoints(
                        ChecksummedFolder.at(dir, context.hadoopConfiguration()).child(fingerprint),
                        request.checkpointSeconds()));
  }

  /** A fit that resumes keeps its replicas and shards, whatever the cluster is now. */
  public Plan plan() {
    Planner planner =
        new Planner(
            source.stats(), objectiveFactory.footprint(), request.k(), Resources.of(context));
    return saved().stream()
        .map(checkpoint -> checkpoint.manifest().plan())
        .findFirst()
        .map(plan -> planner.plan(plan.replicas(), plan.shards(), plan.exchangeEvery()))
        .orElseGet(
            () -> planner.plan(request.replicas(), request.shards(), request.exchangeEvery()));
  }

  public FitOutcome<D> fit() {
    Plan plan = plan();
    observer.planned(plan);
    try (Placement<D> placement = place(plan)) {
      SearchSettings settings = request.settings().apply(plan, placement.objective.traits());
      for (int losses = 0; ; losses++) {
        long passBefore = furthestPass;
        try {
          SearchState state = resume(placement, plan);
          search(placement, plan, settings, state);
          return conclude(placement, plan, settings, state);
        } catch (Exception failure) {
          losses = furthestPass > passBefore ? 0 : losses;
          if (losses == MAX_LOSSES_WITHOUT_PROGRESS
              || !ExceptionUtils.getStackTrace(failure).contains(LOST_BLOCK)) {
            throw failure;
          }
          observer.warned(
              "An executor was lost with its labels. Going back to the last checkpoint.");
        }
      }
    }
  }

  private void search(
      Placement<D> placement, Plan plan, SearchSettings settings, SearchState state) {
    Search search = new Search(settings, placement.objective, placement, state);
    boolean warned = false;
    while (!search.isDone()) {
      long passBefore = state.passes;
      placement.jobName =
          "Sweep "
              + (state.trace.size() + 1)
              + " of "
              + settings.sweeps()
              + ": "
              + state.stage.phase();
      search.advance();
      furthestPass = Math.max(furthestPass, state.passes);
      if (!warned && placement.kernels.contains("scalar")) {
        observer.warned(KernelChoice.FALLBACK_WARNING);
        warned = true;
      }
      if (state.passes > passBefore) {
        checkpoints
            .filter(Checkpoints::isDue)
            .ifPresent(store -> store.save(plan, state, placement::save));
      }
      for (; reportedSweeps < state.trace.size(); reportedSweeps++) {
        observer.swept(state.trace.get(reportedSweeps), search.expectedSweeps());
      }
    }
  }

  private Placement<D> place(Plan plan) {
    if (plan.shards() == 1) {
      Shard<D> whole = source.gather();
      return new WholeReplicas<>(
          context, whole, objectiveFactory.objective().apply(new OneShard<>(whole)));
    }
    JavaRDD<Shard<D>> shards =
        RoundRobinCoalescer.evenly(source.scatter(plan.shards()))
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      return new ShardedReplicas<>(
          context, shards, objectiveFactory.objective().apply(new ManyShards<>(shards)));
    } catch (Exception failure) {
      shards.unpersist(false);
      throw failure;
    }
  }

  private SearchState resume(Placement<D> placement, Plan plan) {
    for (Checkpoints.Saved checkpoint : saved()) {
      Plan its = checkpoint.manifest().plan();
      if (its.shards() != plan.shards() || its.replicas() != plan.replicas()) {
        continue;
      }
      if (placement.load(checkpoint.folder())) {
        SearchState state = checkpoint.manifest().state();
        reportedSweeps = Math.max(reportedSweeps, state.trace.size());
        observer.resumed(state.trace.size());
        return state;
      }
      observer.warned(
          "The checkpoint " + checkpoint.folder() + " is damaged. Trying the one before it.");
    }
    placement.reset();
    return new SearchState();
  }

  private List<Checkpoints.Saved> saved() {
    return checkpoints.map(Checkpoints::newestFirst).orElse(List.of());
  }

  private FitOutcome<D> conclude(
      Placement<D> placement, Plan plan, SearchSettings settings, SearchState state) {
    placement.jobName = "Collect the result";
    Statistics best = placement.statistics(Replicas.BEST, state.priors);
    double[] meanCounts =
        state.samples == 0
            ? Arrays.stream(best.counts()).asDoubleStream().toArray()
            : new double[best.counts().length];
    for (int sample = 0; sample < state.samples; sample++) {
      int[] counts = placement.statistics(plan.replicas() + sample, state.priors).counts();
      Arrays.setAll(meanCounts, cell -> meanCounts[cell] + (double) counts[cell] / state.samples);
    }
    int[][] names =
        placement
            .compare(
                IntStream.range(0, plan.replicas())
                    .mapToObj(j -> new Replicas.Pair(j, Replicas.BEST))
                    .toList())
            .stream()
            .map(HungarianMatching::columnsOfRows)
            .toArray(int[][]::new);
    Labelling labelling = placement.labelling(names, checkpoints.map(Checkpoints::forFinalLabels));
    String kernel = placement.kernels.stream().findFirst().orElse(Kernels.BEST.name());
    return new FitOutcome<>(
        placement.objective.withPriors(state.priors),
        plan,
        settings,
        state,
        best,
        meanCounts,
        labelling,
        kernel);
  }

  private record OneShard<D>(Shard<D> shard) implements ObjectiveFactory.Shards<D> {
    @Override
    public <R extends Serializable> List<R> map(ObjectiveFactory.Measure<D, R> measure) {
      return List.of(measure.of(shard.data(), 1));
    }
  }

  private record ManyShards<D>(JavaRDD<Shard<D>> shards) implements ObjectiveFactory.Shards<D> {
    @Override
    public <R extends Serializable> List<R> map(ObjectiveFactory.Measure<D, R> measure) {
      int count = shards.getNumPartitions();
      return Jobs.perPartition(
          shards,
          "Deal the rows into shards",
          (index, one) -> measure.of(one.next().data(), count));
    }
  }
}
