package qacluster.engine;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.Replicas.CentreMoves;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.search.Stage;
import qacluster.engine.centres.CentreRounds;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Shards;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Forecast;
import qacluster.engine.plan.Plan;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.engine.replicas.WorstRows;
import qacluster.engine.sharded.PlacedShards;
import qacluster.engine.sharded.ShardedReplicas;
import qacluster.engine.whole.WholeReplicas;
import qacluster.model.Objective;
import qacluster.model.PointObjective;

/**
 * The replicas of a fit where its plan puts them: first on a sample, if it has one, and then on all
 * the data; on either, whole or in shards.
 *
 * @param <D> the layout of the data
 */
final class PlacedReplicas<D> implements Replicas, AutoCloseable {
  /**
   * A sharded fit draws its seeds from a sample that one task holds, and so from at most so many
   * values.
   */
  private static final long SEED_VALUES = 32_000_000;

  private static final long SEED_POINTS_PER_CLUSTER = 20;

  private final JavaSparkContext context;

  private final ObjectiveFactory<D> factory;
  private final Plan plan;
  private final long seed;
  private final boolean sharesTasks;
  private final SparkReplicas<D> onAll;
  private @Nullable SparkReplicas<D> onSample;

  PlacedReplicas(
      JavaSparkContext context, ObjectiveFactory<D> factory, Forecast forecast, long seed) {
    sharesTasks = forecast.sharesTasks();
    this.context = context;
    this.factory = factory;
    plan = forecast.plan();
    this.seed = seed;
    onAll = place(factory.source(), plan.shards(), factory.objective());
  }

  /** Only rows are sampled or sharded. They are found quickest in their shards. */
  private RowSource<D> rows() {
    RowSource<D> rows = (RowSource<D>) factory.source();
    return onAll instanceof ShardedReplicas<D> sharded ? rows.cachedIn(sharded::shards) : rows;
  }

  /** Where the labels are now. */
  SparkReplicas<D> current() {
    return onSample == null ? onAll : onSample;
  }

  /** Goes, without labels, to where a search at this stage works. */
  SparkReplicas<D> enter(Stage stage) {
    onAll.reset();
    int step = plan.sampleStep();
    if (step == 1 || stage.compareTo(Stage.EXTEND) > 0) {
      leaveSample();
    } else if (onSample == null) {
      onSample =
          place(
              rows().sample(step, seed),
              plan.sampleShards(),
              shards -> onAll.objective().onSample(1.0 / step));
    } else {
      onSample.reset();
    }
    return current();
  }

  private SparkReplicas<D> place(
      Source<D> data, int count, Function<Shards<D>, Objective<D>> objective) {
    if (count == 1) {
      Shard<D> whole = data.gather();
      return new WholeReplicas<>(context, whole, objective.apply(whole));
    }
    PlacedShards<D> shards = new PlacedShards<>(context, (RowSource<D>) data, count, sharesTasks);
    try {
      Objective<D> model = objective.apply(shards);
      return new ShardedReplicas<>(
          context,
          shards,
          model,
          totals -> factory.footprint().reportsForDriver(totals, model.k(), plan.shortlisted()));
    } catch (Exception failure) {
      shards.close();
      throw failure;
    }
  }

  @Override
  public Round run(List<SweepRequest> requests, double[] priors, double bestEnergy) {
    SparkReplicas<D> replicas = current();
    if (requests.get(0).fresh()
        && replicas instanceof ShardedReplicas
        && replicas.objective().profile().seeded()) {
      // Each replica draws its seeds once, on one sample, and the shards only extend them.
      try (SparkReplicas<D> seeds =
          new WholeReplicas<>(context, rows().gatherItems(seedItems()), replicas.objective())) {
        seeds.nameJobs("Draw the seeds");
        seeds.run(requests, priors, Double.NEGATIVE_INFINITY);
        return replicas.run(requests, priors, bestEnergy, statistics(seeds, requests, priors));
      }
    }
    return replicas.run(requests, priors, bestEnergy);
  }

  private long seedItems() {
    int k = onAll.objective().k();
    long wanted = Math.max(PointObjective.SEEDING_POINTS, SEED_POINTS_PER_CLUSTER * k);
    return Math.max(2L * k, Math.min(SEED_VALUES / factory.source().stats().width(), wanted));
  }

  private static CompressedStatistics[] statistics(
      SparkReplicas<?> replicas, List<SweepRequest> requests, double[] priors) {
    return requests.stream()
        .map(request -> new CompressedStatistics(replicas.statistics(request.slot(), priors)))
        .toArray(CompressedStatistics[]::new);
  }

  @Override
  public boolean foundClusters(int target, int base, double[] priors) {
    onAll.nameJobs("Look for rare clusters");
    return new WorstRows<>(rows(), onAll).foundClusters(target, base, priors);
  }

  @Override
  public Round extend(List<SweepRequest> requests, int leader, double[] priors) {
    CompressedStatistics[] samples = statistics(current(), requests, priors);
    leaveSample();
    onAll.nameJobs("Extend the sample's clusters to all rows");
    if (plan.shortlisted()) {
      CentreRounds.on(onAll).relist(samples[leader].unpack());
    }
    return onAll.run(requests, priors, Double.POSITIVE_INFINITY, samples);
  }

  @Override
  public CentreMoves centres() {
    return CentreRounds.on(current());
  }

  @Override
  public void edit(LabelEdit edit) {
    current().edit(edit);
  }

  @Override
  public double[][] sortIntoBins(int target, int source, BitSet clusters, long orderSeed) {
    return current().sortIntoBins(target, source, clusters, orderSeed);
  }

  @Override
  public List<ContingencyTable> compare(List<Pair> pairs) {
    return current().compare(pairs);
  }

  private void leaveSample() {
    if (onSample != null) {
      onSample.close();
      onSample = null;
    }
  }

  @Override
  public void close() {
    leaveSample();
    onAll.close();
  }
}
