package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.LabelSlots;
import qacluster.engine.data.LazyIterators;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.kernel.Kernels;
import scala.Tuple2;

/**
 * One shard's work for all replicas in one pass, as in approximate distributed LDA (Newman,
 * Asuncion, Smyth and Welling): it sweeps against the statistics of the last merge and sees only
 * its own changes to them.
 *
 * @param statistics for each request, those of the last merge; none if the task does not sweep
 * @param pass the index of the pass to make, or {@link #NO_PASS}
 */
record ShardTask<D>(
    Broadcast<Objective<D>> objective,
    Broadcast<CompressedStatistics[]> statistics,
    List<LabelEdit> edits,
    List<SweepRequest> requests,
    int pass,
    double[] priors)
    implements Serializable {
  static final int NO_PASS = -1;

  /** A shard's labels, and for each request the counts of its last pass. */
  static final class Swept implements Serializable {
    private static final long serialVersionUID = 1L;

    final LabelSlots labelSlots;
    private final PassCounts[] counts;

    Swept(LabelSlots labelSlots, PassCounts... counts) {
      this.labelSlots = labelSlots;
      this.counts = counts;
    }
  }

  Swept sweep(Shard<D> shard, Swept last) {
    Objective<D> model = objective.value().withPriors(priors);
    LabelSlots before = last.labelSlots.edited(edits);
    LabelSlots after = before;
    PassCounts[] counts = new PassCounts[requests.size()];
    Arrays.fill(counts, PassCounts.NONE);
    for (int i = 0; i < requests.size(); i++) {
      SweepRequest request = requests.get(i);
      if (pass == NO_PASS && request.fresh()) {
        after =
            after.with(
                request.slot(), Sweeper.firstLabels(model, shard.data(), shard.index(), request));
      } else if (pass != NO_PASS) {
        Labels labels = before.get(request.slot()).copy();
        List<NeighbourCoupling> neighbours = before.neighbours(request);
        counts[i] =
            new Sweeper<>(model, shard.data(), shard.index(), request, labels, neighbours)
                .sweep(request.passes().get(pass), statistics.value()[i].unpack());

        after = after.with(request.slot(), labels);
      }
    }
    return new Swept(after, counts);
  }

  /** The shard's part of each request's statistics, made one at a time. */
  Iterator<Tuple2<Long, CompressedStatistics>> count(Shard<D> shard, Swept swept) {
    Objective<D> model = objective.value().withPriors(priors);
    return LazyIterators.map(
        IntStream.range(0, requests.size()).iterator(),
        i -> {
          Labels labels = swept.labelSlots.get(requests.get(i).slot());

          CompressedStatistics part =
              new CompressedStatistics(
                  model.statistics(shard.data(), labels), swept.counts[i], Kernels.BEST.name());
          return new Tuple2<>(StatisticsMerge.key(i, shard.index()), part);
        });
  }

  /** The costs of a sample of this shard's items for each request. */
  double[][] sampleCosts(Shard<D> shard, Swept swept) {
    Objective<D> model = objective.value().withPriors(priors);
    LabelSlots labelSlots = swept.labelSlots.edited(edits);
    double[][] samples = new double[requests.size()][];
    Arrays.setAll(
        samples,
        i ->
            new Sweeper<>(
                    model,
                    shard.data(),
                    shard.index(),
                    requests.get(i),
                    labelSlots.get(requests.get(i).slot()),
                    List.of())
                .sampleCosts(
                    statistics.value()[i].unpack(), PassLoop.sampledItems(requests.size())));
    return samples;
  }
}
