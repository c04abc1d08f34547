package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.CompressedStatistics;
import qacluster.engine.data.LabelSlots;
import qacluster.engine.data.Shard;
import qacluster.model.Binning;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.RunningSums;
import qacluster.model.Statistics;
import qacluster.model.kernel.Kernels;

/**
 * One shard's work for all replicas in one pass, as in approximate distributed LDA (Newman,
 * Asuncion, Smyth and Welling): it sweeps against the statistics of the last merge and sees only
 * its own changes to them.
 *
 * @param statistics for each request: those of the last merge for a pass, those of a sample for
 *     labels that extend it, or none
 * @param pass the index of the pass to make, or {@link #NO_PASS}
 * @param pairs the contingency tables to count afterwards
 */
record ShardTask<D>(
    Broadcast<Objective<D>> objective,
    Broadcast<CompressedStatistics[]> statistics,
    List<LabelEdit> edits,
    List<SweepRequest> requests,
    int pass,
    List<Replicas.Pair> pairs,
    double[] priors)
    implements Serializable {
  static final int NO_PASS = -1;

  /** A shard's labels, and its report on each request of the job that made them. */
  static final class Swept implements Serializable {
    private static final long serialVersionUID = 1L;

    final LabelSlots slots;
    final ShardReport[] reports;

    Swept(LabelSlots slots, ShardReport... reports) {
      this.slots = slots;
      this.reports = reports;
    }

    static <D> JavaRDD<Swept> first(JavaRDD<Shard<D>> shards) {
      return shards.map(shard -> new Swept(LabelSlots.startingFrom(shard)));
    }

    static <D> Swept binned(D data, LabelSlots slots, int target, int source, Binning<D> binning) {
      Labels bins = binning.bins(data, slots.get(source));
      return new Swept(
          slots.with(target, bins),
          new ShardReport(
              new CompressedStatistics(binning.statistics(data, bins)),
              PassCounts.NONE,
              new ContingencyTable[0],
              Kernels.BEST.name()));
    }
  }

  Swept sweep(Shard<D> shard, Swept last) {
    Objective<D> model = objective.value().withPriors(priors);
    D data = shard.data();
    LabelSlots before = last.slots.edited(edits);
    LabelSlots after = before;
    CompressedStatistics[] parts = new CompressedStatistics[requests.size()];
    PassCounts[] passes = new PassCounts[requests.size()];
    for (int i = 0; i < requests.size(); i++) {
      SweepRequest request = requests.get(i);
      Labels labels;
      if (pass == NO_PASS) {
        labels =
            request.fresh()
                ? Sweeper.firstLabels(
                    model, data, shard.index(), request, sample(i), before.shortlists())
                : before.get(request.slot());
        passes[i] = PassCounts.NONE;
        parts[i] = new CompressedStatistics(model.statistics(data, labels));
      } else {
        labels = before.get(request.slot()).copy();
        int[] base = statistics.value()[i].sharedCounts();
        int[] counts = base.clone();
        double[] merged = statistics.value()[i].sharedSums();
        passes[i] =
            new Sweeper<>(model, data, shard.index(), request, labels, before.neighbours(request))
                .among(before.shortlists())
                .sweep(
                    request.passes().get(pass),
                    new Statistics(counts, before.shortlists() == null ? merged.clone() : merged));
        double[] sums =
            model instanceof RunningSums<D> running
                ? running.change(data, before.get(request.slot()), labels, merged)
                : model.sums(data, labels);
        parts[i] = new CompressedStatistics(new Statistics(counts, sums), base);
      }
      after = after.with(request.slot(), labels);
    }
    ContingencyTable[] tables = after.compare(pairs, model.k());
    ShardReport[] reports = new ShardReport[requests.size()];
    Arrays.setAll(
        reports,
        i ->
            new ShardReport(
                parts[i],
                passes[i],
                i == 0 ? tables : new ContingencyTable[0],
                Kernels.BEST.name()));
    return new Swept(after, reports);
  }

  private @Nullable Statistics sample(int request) {
    return statistics.value().length == 0 ? null : statistics.value()[request].unpack();
  }

  /** For each request, the costs of a sample of the items of this one of so many shards. */
  double[][] sampleCosts(Shard<D> shard, Swept swept, int shards) {
    Objective<D> model = objective.value().withPriors(priors);
    LabelSlots slots = swept.slots.edited(edits);
    double[][] samples = new double[requests.size()][];
    for (int i = 0; i < samples.length; i++) {
      SweepRequest request = requests.get(i);
      Sweeper<D> sweeper =
          new Sweeper<>(
                  model, shard.data(), shard.index(), request, slots.get(request.slot()), List.of())
              .among(slots.shortlists());
      samples[i] =
          sweeper.sampleCosts(
              statistics.value()[i].unpack(),
              PassLoop.sampledItems(requests.size() * shards, sweeper.choices()));
    }
    return samples;
  }
}
