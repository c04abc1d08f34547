package qacluster.engine.whole;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.CompressedStatistics;
import qacluster.engine.data.LabelSlots;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;
import qacluster.table.JavaSerde;
import qacluster.table.Jobs;

/** One whole replica's work between two exchanges: a pure function of what it is sent. */
record ReplicaTask<D>(
    Broadcast<Objective<D>> objective,
    Broadcast<D> data,
    Broadcast<Exchange> exchange,
    double[] priors,
    double record)
    implements Jobs.Task<Integer, ReplicaTask.Answer> {

  /** What all tasks of a job are sent. A class that holds no records, which Kryo cannot ship. */
  static final class Exchange implements Serializable {
    private static final long serialVersionUID = 1L;

    private final LabelSlots slots;
    private final byte[][] requests;
    private final CompressedStatistics[] samples;

    Exchange(LabelSlots slots, List<SweepRequest> requests, CompressedStatistics[] samples) {
      this.slots = slots;
      this.requests = requests.stream().map(JavaSerde::encode).toArray(byte[][]::new);
      this.samples = samples;
    }
  }

  /** The lowest labels are the same object as the last ones unless an earlier pass set a record. */
  record Answer(
      SweepResult result, Labels labels, double lowestEnergy, Labels lowestLabels, String kernel)
      implements Serializable {}

  @Override
  public Answer run(int partition, Iterator<Integer> unused) {
    Exchange sent = exchange.value();
    SweepRequest request = JavaSerde.decode(sent.requests[partition]);
    Objective<D> model = objective.value().withPriors(priors);
    Labels labels =
        request.fresh()
            ? Sweeper.firstLabels(
                model,
                data.value(),
                0,
                request,
                sent.samples.length == 0 ? null : sent.samples[partition].unpack(),
                sent.slots.shortlists())
            : sent.slots.get(request.slot()).copy();
    Sweeper<D> sweeper =
        new Sweeper<>(model, data.value(), 0, request, labels, sent.slots.neighbours(request))
            .among(sent.slots.shortlists());
    Replica<D> replica =
        new Replica<>(
            model,
            data.value(),
            labels,
            sweeper,
            PassLoop.sampledItems(sent.requests.length, sweeper.choices()),
            request.trial() == null
                ? Double.POSITIVE_INFINITY
                : Math.max(record, request.trial().goal()));
    Replicas.Round round = PassLoop.run(model, replica, List.of(request), record);
    return new Answer(
        round.results().get(0),
        replica.labels,
        round.record(),
        replica.lowest == null ? replica.labels : replica.lowest,
        Kernels.BEST.name());
  }

  private static final class Replica<D> implements PassLoop.Workspace {
    private final Objective<D> model;
    private final D data;
    private final Labels labels;
    private final Sweeper<D> sweeper;
    private final int sampledItems;

    /** A trial that stands above this is not recounted, since it cannot win. */
    private final double exactBelow;

    private final double firstEnergy;
    private Statistics statistics;
    private boolean sumsAreStale;
    private boolean atLowest;
    private @Nullable Labels lowest;

    Replica(
        Objective<D> model,
        D data,
        Labels labels,
        Sweeper<D> sweeper,
        int sampledItems,
        double exactBelow) {
      this.exactBelow = exactBelow;
      this.model = model;
      this.data = data;
      this.sampledItems = sampledItems;
      this.labels = labels;
      this.sweeper = sweeper;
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
      return List.of(sweeper.sampleCosts(statistics(requests.get(0).slot()), sampledItems));
    }
  }
}
