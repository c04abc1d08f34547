package qacluster.engine.whole;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.Replicas.Pair;
import qacluster.anneal.Replicas.Round;
import qacluster.anneal.SweepRequest;
import qacluster.engine.checkpoint.Checkpoints;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.checkpoint.LabelFiles;
import qacluster.engine.checkpoint.ShardFiles;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.labels.Labelling;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.engine.replicas.ScopedBroadcast;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.table.Jobs;
import qacluster.table.OrderedReduction;

/**
 * Each replica is one partition and sees all the data, which is shipped once. The driver holds the
 * labels, so tasks keep no state and a retried one or a lost executor changes nothing.
 *
 * @param <D> the layout of the data
 */
public final class WholeReplicas<D> extends SparkReplicas<D> {
  private final Shard<D> shard;
  private final ScopedBroadcast<D> data;
  private LabelSlots labelSlots;

  public WholeReplicas(JavaSparkContext context, Shard<D> shard, Objective<D> objective) {
    super(context, objective);
    this.shard = shard;
    data = new ScopedBroadcast<>(context, shard.data());
    labelSlots = LabelSlots.startingFrom(shard);
  }

  @Override
  public Round run(
      List<SweepRequest> requests,
      double[] priors,
      double bestEnergy,
      CompressedStatistics... samples) {
    Set<Integer> needed = new HashSet<>(Set.of(Replicas.SHORTLISTS));
    for (SweepRequest request : requests) {
      needed.add(request.slot());
      request.neighbours().forEach(neighbour -> needed.add(neighbour.slot()));
    }
    var sent = new ReplicaTask.Exchange(labelSlots.only(needed), requests, samples);
    List<ReplicaTask.Answer> answers;
    try (var exchange = new ScopedBroadcast<>(context, sent)) {
      answers =
          Jobs.perPartition(
              Jobs.numbers(context, requests.size()),
              jobName,
              new ReplicaTask<>(sharedObjective, data, exchange, priors, bestEnergy));
    }
    double lowest = bestEnergy;
    for (int i = 0; i < requests.size(); i++) {
      ReplicaTask.Answer answer = answers.get(i);
      put(requests.get(i).slot(), answer.labels());
      kernels.add(answer.kernel());
      if (Energies.isLower(answer.lowestEnergy(), lowest)) {
        lowest = answer.lowestEnergy();
        put(Replicas.BEST, answer.lowestLabels());
      }
    }
    return new Round(answers.stream().map(ReplicaTask.Answer::result).toList(), lowest);
  }

  @Override
  public void edit(LabelEdit edit) {
    put(edit.target(), edit.apply(labelSlots::get));
  }

  @Override
  public <R extends Serializable> R inspect(OnShard<D, R> look, OrderedReduction.Merger<R> merger) {
    return look.of(shard, labelSlots);
  }

  @Override
  public <R> JavaRDD<R> spread(int slot, OnLabels<D, R> work) {
    ScopedBroadcast<D> all = data;
    Labels labels = labelSlots.get(slot);
    return Jobs.map(
        Jobs.numbers(context, 1), (partition, unused) -> work.of(0, all.value(), labels));
  }

  @Override
  public void rewrite(int target, OnShard<D, Labels> labels) {
    put(target, labels.of(shard, labelSlots));
  }

  private void put(int slot, Labels labels) {
    labelSlots = labelSlots.with(slot, labels);
    forgetTables(other -> other == slot);
  }

  @Override
  protected List<ContingencyTable> count(List<Pair> pairs) {
    return pairs.parallelStream().map(pair -> labelSlots.compare(pair, k)).toList();
  }

  @Override
  public void reset() {
    labelSlots = LabelSlots.startingFrom(shard);
    forgetTables(slot -> true);
  }

  @Override
  public boolean load(Checkpoints.Saved checkpoint) {
    reset();
    Optional<LabelSlots> loaded =
        LabelFiles.in(checkpoint.folder(), k).of(List.of(shard)).stream().findFirst();
    labelSlots = loaded.orElse(labelSlots);
    return loaded.isPresent();
  }

  @Override
  public void save(ChecksummedFolder folder) {
    ShardFiles.write(folder, List.of(labelSlots).iterator(), only -> 0, LabelFiles::encode);
  }

  @Override
  public Statistics statistics(int slot, double[] priors) {
    return objective.withPriors(priors).statistics(shard.data(), labelSlots.get(slot));
  }

  @Override
  public Labelling labelling(int[][] names, Optional<ChecksummedFolder> store) {
    return Labelling.of(labelSlots.assignments(shard, k, names));
  }

  @Override
  public void close() {
    data.close();
    super.close();
  }
}
