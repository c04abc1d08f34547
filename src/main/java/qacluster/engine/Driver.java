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
import qacluster.engine.data.ChecksummedFolder;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.RoundRobinCoalescer;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Source;
import qacluster.engine.data.SparkReplicas;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.Resources;
import qacluster.engine.sharded.ShardedReplicas;
import qacluster.engine.whole.WholeReplicas;
import qacluster.model.Statistics;
import qacluster.model.kernel.KernelChoice;
import qacluster.model.kernel.Kernels;

/**
 * Plans a fit, runs its {@link Search}, and keeps that safe from lost executors and restarts.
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
    try (SparkReplicas<D> replicas = place(plan)) {
      SearchSettings settings = request.settings().apply(plan, replicas.objective().profile());
      for (int losses = 0; ; losses++) {
        long passBefore = furthestPass;
        try {
          SearchState state = resume(replicas, plan);
          search(replicas, plan, settings, state);
          return conclude(replicas, plan, settings, state);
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
      SparkReplicas<D> replicas, Plan plan, SearchSettings settings, SearchState state) {
    Progress progress = new Progress(replicas, plan, settings, state);
    progress.nameJobs();
    new Search(settings, replicas.objective(), replicas, state, progress).run();
  }

  /** What happens between two rounds of the search. */
  private final class Progress implements Search.Listener {
    private final SparkReplicas<D> replicas;
    private final Plan plan;
    private final SearchSettings settings;
    private final SearchState state;
    private long lastPass;
    private boolean warned;

    Progress(SparkReplicas<D> replicas, Plan plan, SearchSettings settings, SearchState state) {
      this.replicas = replicas;
      this.plan = plan;
      this.settings = settings;
      this.state = state;
      lastPass = state.passes;
    }

    @Override
    public void reached(int expectedSweeps) {
      furthestPass = Math.max(furthestPass, state.passes);
      if (!warned && replicas.kernel().equals(Optional.of("scalar"))) {
        observer.warned(KernelChoice.FALLBACK_WARNING);
        warned = true;
      }
      if (state.passes > lastPass) {
        lastPass = state.passes;
        checkpoints
            .filter(Checkpoints::isDue)
            .ifPresent(store -> store.save(plan, state, replicas::save));
      }
      for (; reportedSweeps < state.trace.size(); reportedSweeps++) {
        observer.swept(state.trace.get(reportedSweeps), expectedSweeps);
      }
      nameJobs();
    }

    void nameJobs() {
      replicas.nameJobs(
          "Sweep "
              + (state.trace.size() + 1)
              + " of "
              + settings.sweeps()
              + ": "
              + state.stage.phase());
    }
  }

  private SparkReplicas<D> place(Plan plan) {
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

  private SearchState resume(SparkReplicas<D> replicas, Plan plan) {
    for (Checkpoints.Saved checkpoint : saved()) {
      Plan its = checkpoint.manifest().plan();
      if (its.shards() != plan.shards() || its.replicas() != plan.replicas()) {
        continue;
      }
      if (replicas.load(checkpoint.folder())) {
        SearchState state = checkpoint.manifest().state();
        reportedSweeps = Math.max(reportedSweeps, state.trace.size());
        observer.resumed(state.trace.size());
        return state;
      }
      observer.warned(
          "The checkpoint " + checkpoint.folder() + " is damaged. Trying the one before it.");
    }
    replicas.reset();
    return new SearchState();
  }

  private List<Checkpoints.Saved> saved() {
    return checkpoints.map(Checkpoints::newestFirst).orElse(List.of());
  }

  private FitOutcome<D> conclude(
      SparkReplicas<D> replicas, Plan plan, SearchSettings settings, SearchState state) {
    replicas.nameJobs("Collect the result");
    Statistics best = replicas.statistics(Replicas.BEST, state.priors);
    double[] meanCounts =
        state.samples == 0
            ? Arrays.stream(best.counts()).asDoubleStream().toArray()
            : new double[best.counts().length];
    for (int sample = 0; sample < state.samples; sample++) {
      int[] counts = replicas.statistics(plan.replicas() + sample, state.priors).counts();
      Arrays.setAll(meanCounts, cell -> meanCounts[cell] + (double) counts[cell] / state.samples);
    }
    int[][] names =
        replicas
            .compare(
                IntStream.range(0, plan.replicas())
                    .mapToObj(j -> new Replicas.Pair(j, Replicas.BEST))
                    .toList())
            .stream()
            .map(HungarianMatching::columnsOfRows)
            .toArray(int[][]::new);
    Labelling labelling = replicas.labelling(names, checkpoints.map(Checkpoints::forFinalLabels));
    String kernel = replicas.kernel().orElse(Kernels.BEST.name());
    return new FitOutcome<>(
        replicas.objective().withPriors(state.priors),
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
          "Partition the rows into shards",
          (index, one) -> measure.of(one.next().data(), count));
    }
  }
}
