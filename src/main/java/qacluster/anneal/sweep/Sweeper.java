package qacluster.anneal.sweep;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import qacluster.RandomStreams;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
import qacluster.model.CentreModel;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.Shortlists;
import qacluster.model.Statistics;
import qacluster.model.TopicObjective;
import qacluster.model.TopicObjective.Blocks;
import qacluster.model.kernel.Kernels;

/**
 * One replica's labels on one shard, and the sweep over them: steps 4 to 6 of Algorithm 2, which
 * without neighbours are steps 3 to 5 of Algorithm 1.
 *
 * @param <D> the layout of the data
 */
public final class Sweeper<D> {
  /** Coordinates of random streams, apart from the pass numbers, which are not negative. */
  private static final int SHARED_START = -1;

  private static final int LOCAL_START = -2;
  private static final int EXTENSION = -3;

  private final Objective<D> objective;
  private final D data;
  private final int shard;
  private final SweepRequest request;
  private final Labels labels;
  private final NeighbourCoupling[] neighbours;
  private final boolean[] visits;
  private @Nullable Shortlists lists;

  /** A trial's passes are short and all alike, so they share one working state. */
  private @Nullable CostGibbs trialGibbs;

  /** Changes {@code labels} in place. */
  public Sweeper(
      Objective<D> objective,
      D data,
      int shard,
      SweepRequest request,
      Labels labels,
      List<NeighbourCoupling> neighbours) {
    this.objective = objective;
    this.data = data;
    this.shard = shard;
    this.request = request;
    this.labels = labels;
    this.neighbours = neighbours.toArray(NeighbourCoupling[]::new);
    visits = new boolean[objective.k()];
    for (int cluster = 0; cluster < visits.length; cluster++) {
      visits[cluster] = request.visits(cluster);
    }
  }

  /** From now on an item weighs only its shortlist, if there are such. */
  public Sweeper<D> among(@Nullable Shortlists shortlists) {
    lists = shortlists;
    return this;
  }

  /** How many clusters an item weighs. */
  public int choices() {
    return lists == null ? objective.k() : Shortlists.LENGTH;
  }

  private ConditionalCosts conditional(Statistics statistics, long pass) {
    return lists == null
        ? objective.conditional(data, labels, statistics)
        : ((CentreModel) objective)
            .conditional(
                (Points) data, lists, statistics, RandomStreams.seedAt(request.seed(), pass));
  }

  /**
   * The model's own start, or the extension of a {@code sample}'s clusters: among the shortlists,
   * if there are such.
   */
  public static <D> Labels firstLabels(
      Objective<D> objective,
      D data,
      int shard,
      SweepRequest request,
      @Nullable Statistics sample,
      @Nullable Shortlists lists) {
    if (sample == null) {
      return objective.firstLabels(
          data,
          RandomStreams.at(request.seed(), SHARED_START),
          RandomStreams.at(request.seed(), LOCAL_START, shard));
    }
    return lists == null
        ? objective.extend(data, sample, RandomStreams.at(request.seed(), EXTENSION, shard))
        : ((CentreModel) objective).extend((Points) data, lists, sample);
  }

  /**
   * Makes one pass against the statistics of the whole data. It keeps their counts current, and
   * spoils their sums.
   */
  public PassCounts sweep(Pass pass, Statistics statistics) {
    SplittableRandom random = RandomStreams.at(request.seed(), pass.number(), shard);
    if (pass.blockKind() != Pass.ITEMS) {
      return sweepBlocks(pass, statistics, random);
    }
    if (request.trial() != null) {
      if (trialGibbs == null) {
        trialGibbs = gibbs(pass, statistics);
      }
      return sweepItems(trialGibbs, random);
    }
    boolean sampled = pass.beta() != Pass.GREEDY && !(pass.gibbsOnly() && pass.coupling() > 0);
    OptionalInt moved =
        sampled && objective instanceof TopicObjective<D> topics
            ? topics.sweep(
                data, labels, statistics.counts(), pass.beta(), pass.coupling(), neighbours, random)
            : OptionalInt.empty();
    return moved.isPresent()
        ? new PassCounts(labels.size(), labels.size(), moved.getAsInt())
        : sweepItems(gibbs(pass, statistics), random);
  }

  /** What a trial's passes have added to the energy, to the precision of floats. */
  public double trialEnergyChange() {
    return trialGibbs == null ? 0 : trialGibbs.costChange * objective.costUnit();
  }

  private PassCounts sweepItems(CostGibbs gibbs, SplittableRandom random) {
    int visited = 0;
    int moved = 0;
    int[] tile = new int[ConditionalCosts.TILE];
    for (int first = 0, items = labels.size(); first < items; ) {
      int count = 0;
      for (; first < items && count < tile.length; first++) {
        int own = labels.get(first);
        if (visits[own]) {
          visited++;
          tile[count] = first;
          count += gibbs.mayMove(first, own) ? 1 : 0;
        }
      }
      gibbs.conditional.prepare(tile, count);
      for (int at = 0; at < count; at++) {
        int item = tile[at];
        int own = labels.get(item);
        int next = gibbs.redraw(item, own, random.nextLong());
        if (next != own) {

          relabel(item, own, next);
          moved++;
        }
      }
    }
    return new PassCounts(labels.size(), visited, moved);
  }

  /** Blocks ignore the coupling, which would hold each back by J times its size. */
  private PassCounts sweepBlocks(Pass pass, Statistics statistics, SplittableRandom random) {
    Blocks blocks =
        ((TopicObjective<D>) objective).blocks(pass.blockKind(), data, labels, statistics.counts());
    Boltzmann boltzmann = new Boltzmann(objective.k(), pass.beta() * objective.costUnit(), 0);
    int moved = 0;
    while (blocks.advance()) {
      int own = labels.get(blocks.item(0));
      blocks.takeOut(own, boltzmann.costs);
      int next =
          boltzmann.draw(
              own, (float) Math.pow(blocks.size(), -pass.softening()), random.nextLong());
      blocks.putIn(next);
      for (int index = 0; next != own && index < blocks.size(); index++) {
        relabel(blocks.item(index), own, next);
        moved++;
      }
    }
    return new PassCounts(labels.size(), labels.size(), moved);
  }

  CostGibbs gibbs(Pass pass, Statistics statistics) {
    return new CostGibbs(
        conditional(statistics, pass.number()),
        neighbours,
        new Boltzmann(choices(), pass.beta() * objective.costUnit(), pass.coupling()),
        request.trial() == null ? new int[0] : request.trial().closed());
  }

  private void relabel(int item, int from, int to) {
    labels.set(item, to);
    for (NeighbourCoupling neighbour : neighbours) {
      neighbour.move(item, from, to);
    }
  }

  /**
   * The costs of up to {@code count} evenly spaced items, {@link #choices} for each, in units of
   * energy.
   */
  public double[] sampleCosts(Statistics statistics, int count) {
    int k = choices();
    int items = labels.size();
    int sampled = Math.min(count, items);
    ConditionalCosts conditional = conditional(statistics, 0);
    float[] costs = new float[Kernels.stride(k)];
    double[] sample = new double[sampled * k];
    double offset = RandomStreams.at(request.seed()).nextDouble();
    for (int i = 0; i < sampled; i++) {
      int item = Math.min((int) ((i + offset) * items / sampled), items - 1);
      conditional.costs(item, labels.get(item), costs);
      for (int c = 0; c < k; c++) {
        sample[i * k + c] = costs[c] * objective.costUnit();
      }
    }
    return sample;
  }
}
