package qacluster.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.LazyIterators;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;
import scala.Tuple2;

/**
 * One shard's work for all replicas in one pass, as in approximate distributed LDA (Newman,
 * Asuncion, Smyth and Welling): it sweeps against the statistics of the last merge and sees only
 * its own changes to them.
 *
 * @param orders each with one pass or none
 */
record ShardTask<D>(
    Broadcast<Objective<D>> objective,
    Broadcast<Tuple2<CompressedStatistics[], ContingencyTable[][]>> exchange,
    List<LabelEdit> edits,
    List<SweepRequest> orders,
    double[] priors)
    implements Serializable {

  /** A shard's labels, and for each order the items that it has just visited and moved. */
  static final class Swept implements Serializable {
    private static final long serialVersionUID = 1L;

    final LabelSlots bank;
    private final int[] visited;
    private final int[] moved;

    Swept(LabelSlots bank) {
      this(bank, new int[0], new int[0]);
    }

    private Swept(LabelSlots bank, int[] visited, int[] moved) {
      this.bank = bank;
      this.visited = visited;
      this.moved = moved;
    }
  }

  Swept sweep(Shard<D> shard, Swept last) {
    Objective<D> model = objective.value().withPriors(priors);
    LabelSlots before = last.bank.edited(edits);
    LabelSlots after = before;
    int[] visited = new int[orders.size()];
    int[] moved = new int[orders.size()];
    for (int i = 0; i < orders.size(); i++) {
      SweepRequest order = orders.get(i);
      if (order.fresh()) {
        after =
            after.with(
                order.slot(), Sweeper.firstLabels(model, shard.data(), shard.index(), order));
      } else if (!order.passes().isEmpty()) {
        Labels labels = before.get(order.slot()).copy();
        List<NeighbourCoupling> neighbours = before.neighbours(order, exchange.value()._2()[i]);
        Sweeper.Tally tally =
            new Sweeper<>(model, shard.data(), shard.index(), order, labels, neighbours)
                .sweep(order.passes().get(0), exchange.value()._1()[i].unpack());
        visited[i] = tally.visited();
        moved[i] = tally.moved();
        after = after.with(order.slot(), labels);
      }
    }
    return new Swept(after, visited, moved);
  }

  /** The shard's share of each order's statistics, made one at a time. */
  Iterator<Tuple2<Long, CompressedStatistics>> count(Shard<D> shard, Swept swept) {
    Objective<D> model = objective.value().withPriors(priors);
    return LazyIterators.map(
        IntStream.range(0, orders.size()).iterator(),
        i -> {
          Labels labels = swept.bank.get(orders.get(i).slot());
          Statistics statistics = model.statistics(shard.data(), labels);
          CompressedStatistics part =
              new CompressedStatistics(
                  statistics, labels.size(), swept.visited[i], swept.moved[i], Kernels.BEST.name());
          return new Tuple2<>(StatisticsMerge.key(i, shard.index()), part);
        });
  }

  /** The costs of a sample of this shard's items for each order. */
  double[][] sampleCosts(Shard<D> shard, Swept swept) {
    Objective<D> model = objective.value().withPriors(priors);
    LabelSlots bank = swept.bank.edited(edits);
    double[][] samples = new double[orders.size()][];
    Arrays.setAll(
        samples,
        i ->
            new Sweeper<>(
                    model,
                    shard.data(),
                    shard.index(),
                    orders.get(i),
                    bank.get(orders.get(i).slot()),
                    List.of())
                .sampleCosts(
                    exchange.value()._1()[i].unpack(), Placement.sampledItems(orders.size())));
    return samples;
  }
}
