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
import qacluster.engine.data.JavaSerde;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.LabelSlots;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;
import scala.Tuple2;

/**
 * One whole replica's work between two exchanges: a pure function of what it is sent. Statistics
 * are rebuilt from the labels after every pass, so no rounding carries over.
 *
 * @param exchange the labels, and each partition's request as {@link JavaSerde} writes it
 */
record ReplicaTask<D>(
    Broadcast<Objective<D>> objective,
    Broadcast<D> data,
    Broadcast<Tuple2<LabelSlots, byte[][]>> exchange,
    double[] priors,
    double record)
    implements Jobs.Task<Integer, ReplicaTask.Answer> {

  /** The lowest labels are the same object as the last ones unless an earlier pass set a record. */
  record Answer(
      SweepResult result, Labels labels, double lowestEnergy, Labels lowestLabels, String kernel)
      implements Serializable {}

  @Override
  public Answer run(int partition, Iterator<Integer> unused) {
    byte[][] requests = exchange.value()._2();
    SweepRequest request = JavaSerde.decode(requests[partition]);
    Objective<D> model = objective.value().withPriors(priors);
    Replica<D> replica =
        new Replica<>(
            model,
            data.value(),
            exchange.value()._1(),
            request,
            PassLoop.sampledItems(requests.length));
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
    private Statistics statistics;
    private boolean atLowest;
    private @Nullable Labels lowest;

    Replica(Objective<D> model, D data, LabelSlots slots, SweepRequest request, int sampledItems) {
      this.model = model;
      this.data = data;
      this.sampledItems = sampledItems;
      labels =
          request.fresh()
              ? Sweeper.firstLabels(model, data, 0, request)
              : slots.get(request.slot()).copy();
      sweeper = new Sweeper<>(model, data, 0, request, labels, slots.neighbours(request));
      statistics = model.statistics(data, labels);
    }

    @Override
    public List<PassCounts> sweep(List<SweepRequest> requests, int pass) {
      if (atLowest) {
        lowest = labels.copy();
        atLowest = false;
      }
      PassCounts counts = sweeper.sweep(requests.get(0).passes().get(pass), statistics);
      statistics = model.statistics(data, labels);
      return List.of(counts);
    }

    @Override
    public Statistics statistics(int slot) {
      return statistics;
    }

    /** The labels are copied only if another pass follows. */
    @Override
    public void keepAsBest(int slot) {
      atLowest = true;
      lowest = null;
    }

    @Override
    public List<double[]> sampleCosts(List<SweepRequest> requests) {
      return List.of(sweeper.sampleCosts(statistics, sampledItems));
    }
  }
}
