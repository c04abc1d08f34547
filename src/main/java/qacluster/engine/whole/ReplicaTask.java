package qacluster.engine.whole;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.engine.replicas.ScopedBroadcast;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;
import qacluster.table.Jobs;

/** One whole replica's work between two exchanges: a pure function of what it is sent. */
record ReplicaTask<D>(
    ScopedBroadcast<Objective<D>> objective,
    ScopedBroadcast<D> data,
    ScopedBroadcast<Exchange> exchange,
    double[] priors,
    double bestEnergy)
    implements Jobs.Task<Integer, ReplicaTask.Answer> {

  /** What all tasks of a job are sent. */
  record Exchange(LabelSlots slots, List<SweepRequest> requests, CompressedStatistics[] samples)
      implements Serializable {}

  /**
   * The lowest labels are the same object as the last ones unless an earlier pass was the best so
   * far.
   */
  record Answer(
      SweepResult result, Labels labels, double lowestEnergy, Labels lowestLabels, String kernel)
      implements Serializable {}

  @Override
  public Answer run(int partition, Iterator<Integer> unused) {
    Exchange sent = exchange.value();
    SweepRequest request = sent.requests.get(partition);
    Objective<D> model = objective.value().withPriors(priors);
    Statistics sample = sent.samples.length == 0 ? null : sent.samples[partition].unpack();
    Labels labels =
        request.fresh()
            ? Sweeper.firstLabels(model, data.value(), 0, request, sample, sent.slots.shortlists())
            : sent.slots.get(request.slot()).copy();
    Replica<D> replica = new Replica<>(this, model, request, labels);
    Replicas.Round round = PassLoop.run(model, replica, List.of(request), bestEnergy);
    return new Answer(
        round.results().get(0),
        replica.labels,
        round.bestEnergy(),
        replica.lowest == null ? replica.labels : replica.lowest,
        Kernels.BEST.name());
  }

  private static final class Replica<D> implements PassLoop.Workspace {
    private final Objective<D> model;
    private final D data;
    private final Labels labels;
    private final Sweeper<D> sweeper;
    private final int replicas;

    /** A trial that stands above this is not recounted, since it cannot win. */
    private final double exactBelow;

    private final double firstEnergy;
    private Statistics statistics;
    private boolean sumsAreStale;
    private boolean atLowest;
    private @Nullable Labels lowest;

    Replica(ReplicaTask<D> task, Objective<D> model, SweepRequest request, Labels labels) {
      this.model = model;
      this.labels = labels;
      data = task.data.value();
      replicas = task.exchange.value().requests.size();
      sweeper = task.exchange.value().slots.sweeper(model, data, 0, request, labels);
      exactBelow =
          request.trial() == null
              ? Double.POSITIVE_INFINITY
              : Math.max(task.bestEnergy, request.trial().goal());
      statistics = model.statistics(data, labels);
      firstEnergy =
          Double.isFinite(exactBelow) ? model.energy(statistics) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public List<PassCounts> sweep(List<SweepRequest> requests, int pass) {
      if (atLowest) {
        lowest = labels.copy();
        atLowest = false;
      }
      PassCounts counts = sweeper.sweep(requests.get(0).passes().get(pass), statistics);
      sumsAreStale = true;
      return List.of(counts);
    }

    @Override
    public Statistics statistics(int slot) {
      if (sumsAreStale) {
        statistics = new Statistics(statistics.counts(), model.sums(data, labels));
        sumsAreStale = false;
      }
      return statistics;
    }

    @Override
    public double energy(int slot) {
      double estimate = firstEnergy + sweeper.trialEnergyChange();
      return estimate > exactBelow ? estimate : model.energy(statistics(slot));
    }

    /** The labels are copied only if another pass follows. */
    @Override
    public void keepAsBest(int slot) {
      atLowest = true;
      lowest = null;
    }

    @Override
    public List<double[]> sampleCosts(List<SweepRequest> requests) {
      int items = PassLoop.sampledItems(replicas, sweeper.choices());
      return List.of(sweeper.sampleCosts(statistics(requests.get(0).slot()), items));
    }
  }
}
