package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.List;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.PassCounts;
import qacluster.anneal.sweep.PassLoop;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.engine.replicas.ScopedBroadcast;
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
    ScopedBroadcast<Objective<D>> objective,
    CompressedStatistics[] statistics,
    List<SweepRequest> requests,
    int pass,
    List<Replicas.Pair> pairs,
    double[] priors)
    implements Serializable {
  static final int NO_PASS = -1;

  ShardLabels.Swept sweep(Shard<D> shard, LabelSlots before) {
    Objective<D> model = objective.value().withPriors(priors);
    D data = shard.data();

    LabelSlots after = before;
    ShardReport[] reports = new ShardReport[requests.size()];
    for (int i = 0; i < reports.length; i++) {
      SweepRequest request = requests.get(i);
      Labels labels;
      CompressedStatistics part;
      PassCounts counts = PassCounts.NONE;
      if (pass == NO_PASS) {
        Statistics sample = statistics.length == 0 ? null : statistics[i].unpack();
        labels =
            request.fresh()
                ? Sweeper.firstLabels(
                    model, data, shard.index(), request, sample, before.shortlists())
                : before.get(request.slot());
        part = new CompressedStatistics(model.statistics(data, labels));
      } else {
        labels = before.get(request.slot()).copy();
        Statistics merged = statistics[i].shared();
        Statistics own =
            new Statistics(
                merged.counts().clone(),
                before.shortlists() == null ? merged.sums().clone() : merged.sums());
        counts =
            before
                .sweeper(model, data, shard.index(), request, labels)
                .sweep(request.passes().get(pass), own);
        double[] sums =
            model instanceof RunningSums<D> running
                ? running.change(data, before.get(request.slot()), labels, merged.sums())
                : model.sums(data, labels);
        part = new CompressedStatistics(new Statistics(own.counts(), sums), merged.counts());
      }
      after = after.with(request.slot(), labels);
      // The last report has the tables, when all labels have changed.
      List<Replicas.Pair> due = i + 1 == reports.length ? pairs : List.of();
      reports[i] =
          new ShardReport(part, counts, after.compare(due, model.k()), Kernels.BEST.name());
    }
    return new ShardLabels.Swept(shard.index(), after, reports);
  }

  /** For each request, the costs of a sample of the items of this one of so many shards. */
  double[][] sampleCosts(Shard<D> shard, LabelSlots slots, int shards) {
    Objective<D> model = objective.value().withPriors(priors);

    double[][] samples = new double[requests.size()][];
    for (int i = 0; i < samples.length; i++) {
      SweepRequest request = requests.get(i);
      Sweeper<D> sweeper =
          slots.sweeper(model, shard.data(), shard.index(), request, slots.get(request.slot()));
      samples[i] =
          sweeper.sampleCosts(
              statistics[i].unpack(),
              PassLoop.sampledItems(requests.size() * shards, sweeper.choices()));
    }
    return samples;
  }
}
