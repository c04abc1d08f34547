package qacluster.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import qacluster.HadoopSettings;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.Replicas;
import qacluster.anneal.search.Search;
import qacluster.anneal.search.Search.Outlook;
import qacluster.anneal.search.SearchState;
import qacluster.anneal.search.Stage;
import qacluster.anneal.search.TraceRow;
import qacluster.engine.checkpoint.Checkpoints;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.checkpoint.OldFormats;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.labels.Labelling;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Forecast;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.Planner.PlanRequest;
import qacluster.engine.plan.Resources;
import qacluster.engine.plan.TimeLeft;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.engine.sharded.LostLabels;
import qacluster.engine.sharded.ShardedReplicas;
import qacluster.model.Objective;
import qacluster.model.RunningSums;
import qacluster.model.Statistics;
import qacluster.model.kernel.KernelChoice;
import qacluster.model.kernel.Kernels;

/**
 * Plans a fit, runs its {@link Search}, and keeps that safe from lost executors and restarts.
 *
 * @param <D> the layout of the data
 */
public final class Driver<D> {

  private static final int MAX_LOSSES_WITHOUT_PROGRESS = 3;

  private final JavaSparkContext context;
  private final ObjectiveFactory<D> factory;
  private final FitRequest request;
  private final Optional<Checkpoints> checkpoints;
  private long furthestPass;
  private long lastPass;
  private int reportedSweeps;
  private boolean warnedOfKernels;

  public Driver(SparkSession spark, ObjectiveFactory<D> factory, FitRequest request) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.factory = factory;
    this.request = request;
    DatasetStats stats = factory.source().stats();
    String fingerprint =
        DigestUtils.sha256Hex(request.identity() + stats.rows() + "/" + stats.checksum())
            .substring(0, 24);
    checkpoints =
        request
            .checkpointDir()
            .map(
                dir ->
                    ChecksummedFolder.at(dir, HadoopSettings.of(spark), spark).child(fingerprint))
            .map(folder -> new Checkpoints(folder, request.checkpointSeconds()));
  }

  /** A fit that resumes keeps its search and its shards, whatever the cluster is now. */
  public Forecast plan() {
    return saved().stream()
        .findFirst()
        .map(checkpoint -> checkpoint.manifest().plan())
        .map(plan -> planner(plan.effort()).forecast(plan))
        .orElseGet(() -> plan(request.wishes()));
  }

  /** A new search on the cluster as it is now. */
  public Forecast plan(PlanRequest wishes) {
    return planner(wishes.effort()).plan(wishes);
  }

  private Planner planner(Effort effort) {
    return new Planner(
        factory.source().stats(),
        factory.footprint(),
        factory.workload().apply(effort),
        request.k(),
        Resources.of(context));
  }

  /** The seconds that were {@code spent} on earlier searches count as this one's. */
  public FitOutcome<D> fit(Forecast forecast, FitObserver observer, double spent) {
    if (forecast.plan().shards() > 1) {
      checkpoints.ifPresent(store -> store.requireShared(context));
    }
    try (PlacedReplicas<D> replicas =
        new PlacedReplicas<>(context, factory, forecast, request.settings().seed())) {
      boolean lost = false;
      for (int losses = 0; ; losses++) {
        long passBefore = furthestPass;
        try {
          SearchState state = resume(replicas, forecast.plan(), observer);
          state.seconds = Math.max(state.seconds, spent);
          if (lost) {
            observer.warned("An executor was lost with its labels. " + restart(state));
          }
          search(replicas, forecast, state, observer);
          return conclude(replicas.current(), forecast.plan(), state);
        } catch (Exception failure) {
          losses = furthestPass > passBefore ? 0 : losses;
          lost = losses < MAX_LOSSES_WITHOUT_PROGRESS && LostLabels.caused(failure);
          if (!lost) {
            throw failure;
          }
        }
      }
    }
  }

  private String restart(SearchState state) {
    if (state.passes > 0) {
      return "The fit goes on from its checkpoint after sweep " + state.trace.size() + ".";
    }
    return checkpoints.isPresent()
        ? "There is no checkpoint yet, so the fit starts again."
        : "The fit starts again; with `checkpointDir` it would go on from a checkpoint.";
  }

  private void search(
      PlacedReplicas<D> replicas, Forecast forecast, SearchState state, FitObserver observer) {
    Plan plan = forecast.plan();
    TimeLeft timeLeft = new TimeLeft(forecast);
    lastPass = state.passes;
    nameJobs(replicas, plan, state);
    Consumer<Outlook> betweenRounds =
        outlook -> {
          furthestPass = Math.max(furthestPass, state.passes);
          if (!warnedOfKernels && replicas.current().kernel().equals(Optional.of("scalar"))) {
            observer.warned(KernelChoice.FALLBACK_WARNING);
            warnedOfKernels = true;
          }

          if (state.passes > lastPass && checkpoints.filter(Checkpoints::isDue).isPresent()) {
            checkpoints.orElseThrow().save(plan, state, replicas.current()::save);
          }
          lastPass = state.passes;
          for (; reportedSweeps < state.trace.size(); reportedSweeps++) {
            TraceRow row = state.trace.get(reportedSweeps);
            observer.swept(row, outlook.maxSweeps(), timeLeft.after(row.seconds(), outlook));
          }
          nameJobs(replicas, plan, state);
        };
    Objective<D> model = replicas.current().objective();
    new Search(request.settings(), plan, model, replicas, state, betweenRounds).run();
  }

  private static void nameJobs(PlacedReplicas<?> replicas, Plan plan, SearchState state) {
    String sweep = "Sweep " + (state.trace.size() + 1) + " of " + plan.sweeps();
    replicas.current().nameJobs(sweep + ": " + state.stage.phase());
  }

  private SearchState resume(PlacedReplicas<D> replicas, Plan plan, FitObserver observer) {
    for (Checkpoints.Saved checkpoint : saved()) {
      if (!checkpoint.manifest().plan().holdsLabelsAs(plan)) {
        continue;
      }
      SearchState state = checkpoint.manifest().state();
      SparkReplicas<D> placed = replicas.enter(state.stage);
      if (placed.load(checkpoint)) {
        if (OldFormats.include(checkpoint.manifest())) {
          Objective<D> model = placed.objective().withPriors(state.priors);
          OldFormats.remeasure(state, slot -> model.energy(placed.statistics(slot, state.priors)));
        }
        reportedSweeps = Math.max(reportedSweeps, state.trace.size());
        observer.resumed(state.trace.size());
        return state;
      }
      observer.warned(
          "The checkpoint " + checkpoint.folder() + " is damaged. Trying the one before it.");
    }
    replicas.enter(Stage.START);
    return new SearchState();
  }

  private List<Checkpoints.Saved> saved() {
    return checkpoints.map(store -> store.newestFirst(request.wishes().sweeps())).orElse(List.of());
  }

  private FitOutcome<D> conclude(SparkReplicas<D> replicas, Plan plan, SearchState state) {
    replicas.nameJobs("Collect the result");
    Statistics best = replicas.statistics(Replicas.BEST, state.priors);
    if (replicas instanceof ShardedReplicas && replicas.objective() instanceof RunningSums) {
      double running = state.bestEnergy;
      state.bestEnergy = replicas.objective().energy(best);
      Arrays.setAll(
          state.energies, j -> state.energies[j] == running ? state.bestEnergy : state.energies[j]);
    }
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
            .parallelStream()
            .map(HungarianMatching::columnsOfRows)
            .toArray(int[][]::new);
    Labelling labelling = replicas.labelling(names, checkpoints.map(Checkpoints::forFinalLabels));
    String kernel = replicas.kernel().orElse(Kernels.BEST.name());
    return new FitOutcome<>(
        replicas.objective().withPriors(state.priors),
        plan,
        request.settings(),
        state,
        best,
        meanCounts,
        labelling,
        kernel);
  }

  /** Hears of a fit's progress, on the thread that runs it. */
  public interface FitObserver {

    void resumed(int sweep);

    void swept(TraceRow row, int expectedSweeps, double secondsLeft);

    void warned(String message);
  }
}
