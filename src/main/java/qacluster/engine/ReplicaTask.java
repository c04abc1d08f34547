package qacluster.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.Jobs;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;
import scala.Tuple2;

/**
 * One whole replica's work between two exchanges: a pure function of what it is sent. Statistics
 * are rebuilt from the labels after every pass, so no rounding carries over.
 */
record ReplicaTask<D>(
    Broadcast<Objective<D>> objective,
    Broadcast<D> data,
    Broadcast<Tuple2<LabelSlots, ContingencyTable[][]>> exchange,
    List<SweepRequest> orders,
    double[] priors,
    double record)
    implements Jobs.Task<Integer, ReplicaTask.Answer> {

  /** The lowest labels are the same object as the last ones unless an earlier pass set a record. */
  record Answer(
      SweepResult outcome, Labels labels, double lowestEnergy, Labels lowestLabels, String kernel)
      implements Serializable {}

  @Override
  public Answer run(int partition, Iterator<Integer> unused) {
    SweepRequest order = orders.get(partition);
    Objective<D> model = objective.value().withPriors(priors);
    D items = data.value();
    LabelSlots bank = exchange.value()._1();
    Labels labels =
        order.fresh() ? Sweeper.firstLabels(model, items, 0, order) : bank.get(order.slot()).copy();
    Sweeper<D> sweeper =
        new Sweeper<>(
            model,
            items,
            0,
            order,
            labels,
            bank.neighbours(order, exchange.value()._2()[partition]));
    Statistics statistics = model.statistics(items, labels);
    List<SweepResult.Step> steps = new ArrayList<>();
    double lowestEnergy = record;
    Labels lowestLabels = labels;
    while (!order.isOver(steps)) {
      Sweeper.Tally tally = sweeper.sweep(order.passes().get(steps.size()), statistics);
      statistics = model.statistics(items, labels);
      double energy = model.energy(statistics);
      steps.add(SweepResult.Step.of(energy, tally.visited(), tally.moved(), labels.size()));
      if (Energies.isLower(energy, lowestEnergy)) {
        lowestEnergy = energy;
        lowestLabels = order.isOver(steps) ? labels : labels.copy();
      }
    }
    double energy =
        steps.isEmpty() ? model.energy(statistics) : steps.get(steps.size() - 1).energy();
    double[] probe =
        switch (order.probe()) {
          case NONE -> new double[0];
          case COSTS -> sweeper.sampleCosts(statistics, Placement.sampledItems(orders.size()));
          case PRIORS -> model.learnPriors(statistics);
        };
    return new Answer(
        new SweepResult(energy, steps, probe),
        labels,
        steps.isEmpty() ? energy : lowestEnergy,
        lowestLabels,
        Kernels.BEST.name());
  }
}
