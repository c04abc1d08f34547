package qacluster.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import qacluster.HadoopSettings;
import qacluster.anneal.HungarianMatching;
import qacluster.anneal.Replicas;
import qacluster.anneal.search.Outlook;
import qacluster.anneal.search.Search;
import qacluster.anneal.search.SearchState;
import qacluster.anneal.search.Stage;
import qacluster.anneal.search.TraceRow;
import qacluster.engine.checkpoint.Checkpoints;
import qacluster.engine.data.ChecksummedFolder;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.Source;
import qacluster.engine.data.SparkReplicas;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.Planner;
import qacluster.engine.plan.TimeLeft;
import qacluster.engine.sharded.ShardedReplicas;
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
  private final Configuration hadoop;
  private final Source<D> source;
  private final ObjectiveFactory<D> objectiveFactory;
  private final FitRequest request;
  private final FitObserver observer;
  private final Optional<Checkpoints> checkpoints;
  private long furthestPass;
  private int reportedSweeps;

  public Driver(
      SparkSession spark,
      Source<D> source,
      ObjectiveFactory<D> objectiveFactory,
      FitRequest request,
      FitObserver observer) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    hadoop = HadoopSettings.of(spark);
    this.source = source;
    this.objectiveFactory = objectiveFactory;
    this.request = request;
    this.observer = observer;
    checkpoints = checkpointsOf(request.identity());
  }

  private Optional<Checkpoints> checkpointsOf(String identity) {
    DatasetStats stats = source.stats();
    String fingerprint =
        DigestUtils.sha256Hex(identity + stats.rows() + "/" + stats.checksum()).substring(0, 24);
    return request
        .checkpointDir()
        .map(
            dir ->
                new Checkpoints(
                    ChecksummedFolder.at(dir, hadoop).child(fingerprint),
                    request.checkpointSeconds()));
  }

  /** A fit that resumes keeps its search and its shards, whatever the cluster is now. */
  public Plan plan() {
    Planner planner = objectiveFactory.planner(source, request.k(), context);
    return saved().stream()
        .findFirst()
        .map(checkpoint -> planner.onThisCluster(checkpoint.manifest().plan()))
        .orElseGet(() -> planner.plan(request.wishes()));
  }

  /** The seconds that were {@code spent} on earlier searches count as this one's. */
  public FitOutcome<D> fit(double spent) {
    Plan plan = plan();
    observer.planned(plan);
    try (PlacedReplicas<D> replicas =
        new PlacedReplicas<>(context, source, objectiveFactory, plan, request.settings().seed())) {

      boolean lost = false;
      for (int losses = 0; ; losses++) {
        long passBefore = furthestPass;
        try {
          SearchState state = resume(replicas, plan);
          state.seconds = Math.max(state.seconds, spent);
          if (lost) {
            observer.warned("An executor was lost with its labels. " + restart(state));
          }
          search(replicas, plan, state);
          return conclude(replicas.current(), plan, state);
        } catch (Exception failure) {
          losses = furthestPass > passBefore ? 0 : losses;
          lost = losses < MAX_LOSSES_WITHOUT_PROGRESS && replicas.current().hasLostLabels();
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

  private void search(PlacedReplicas<D> replicas, Plan plan, SearchState state) {
    Progress progress = new Progress(replicas, plan, state);
    progress.nameJobs();
    new Search(request.settings(), plan, replicas.current().objective(), replicas, state, progress)
        .run();
  }

  /** What happens between two rounds of the search. */
  private final class Progress implements Consumer<Outlook> {
    private final PlacedReplicas<D> replicas;
    private final TimeLeft timeLeft;
    private final Plan plan;

    private final SearchState state;
    private long lastPass;
    private boolean warned;

    Progress(PlacedReplicas<D> replicas, Plan plan, SearchState state) {
      this.replicas = replicas;
      this.plan = plan;

      this.state = state;
      lastPass = state.passes;
      timeLeft = new TimeLeft(plan);
    }

    @Override
    public void accept(Outlook outlook) {
      furthestPass = Math.max(furthestPass, state.passes);
      if (!warned && replicas.current().kernel().equals(Optional.of("scalar"))) {
        observer.warned(KernelChoice.FALLBACK_WARNING);
        warned = true;
      }
      if (state.passes > lastPass) {
        lastPass = state.passes;
        checkpoints
            .filter(Checkpoints::isDue)
            .ifPresent(store -> store.save(plan, state, replicas.current()::save));
      }
      for (; reportedSweeps < state.trace.size(); reportedSweeps++) {
        TraceRow row = state.trace.get(reportedSweeps);
        observer.swept(row, outlook.maxSweeps(), timeLeft.after(row.seconds(), outlook));
      }
      nameJobs();
    }

    void nameJobs() {
      replicas
          .current()
          .nameJobs(
              "Sweep "
                  + (state.trace.size() + 1)
                  + " of "
                  + plan.sweeps()
                  + ": "
                  + state.stage.phase());
    }
  }

  private SearchState resume(PlacedReplicas<D> replicas, Plan plan) {
    for (Checkpoints.Saved checkpoint : saved()) {
      Plan its = checkpoint.manifest().plan();
      if (!its.holdsLabelsAs(plan)) {
        continue;
      }
      SearchState state = checkpoint.manifest().state();
      if (replicas
          .enter(state.stage)
          .load(checkpoint.folder(), checkpoint.manifest().formatVersion())) {
        ReleasedCheckpoints.remeasure(checkpoint.manifest(), replicas.current());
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

  /** This fit's own, or else those that the first release made of it, before there were efforts. */
  private List<Checkpoints.Saved> saved() {
    int sweeps = request.wishes().sweeps();
    List<Checkpoints.Saved> own =
        checkpoints.map(store -> store.newestFirst(sweeps)).orElse(List.of());
    return !own.isEmpty()
        ? own
        : request.formerIdentity().flatMap(this::checkpointsOf).stream()
            .flatMap(former -> former.newestFirst(sweeps).stream())
            .filter(checkpoint -> ReleasedCheckpoints.isOfFirstRelease(checkpoint.manifest()))
            .toList();
  }

  private FitOutcome<D> conclude(SparkReplicas<D> replicas, Plan plan, SearchState state) {
    replicas.nameJobs("Collect the result");
    Statistics best = replicas.statistics(Replicas.BEST, state.priors);
    if (replicas instanceof ShardedReplicas && replicas.objective() instanceof RunningSums) {
      double running = state.record;
      state.record = replicas.objective().energy(best);
      Arrays.setAll(
          state.energies, j -> state.energies[j] == running ? state.record : state.energies[j]);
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
}
