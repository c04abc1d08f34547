package qacluster.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.SweepRequest;
import qacluster.engine.checkpoint.ChecksummedFolder;
import qacluster.engine.data.Jobs;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import scala.Tuple2;

/**
 * Each replica is one partition and sees all the data, which is shipped once. The driver holds the
 * labels, so tasks keep no state and a retried one or a lost executor changes nothing.
 *
 * @param <D> the layout of the data
 */
final class WholeReplicas<D> extends Placement<D> {
  private final Shard<D> shard;
  private final Broadcast<D> data;
  private LabelSlots bank;

  WholeReplicas(JavaSparkContext context, Shard<D> shard, Objective<D> objective) {
    super(context, objective);
    this.shard = shard;
    data = context.broadcast(shard.data());
    bank = LabelSlots.startingFrom(shard);
  }

  @Override
  public Round run(List<SweepRequest> orders, double[] priors, double record) {
    Set<Integer> needed = new HashSet<>();
    for (SweepRequest order : orders) {
      needed.add(order.slot());
      needed.addAll(order.neighbours());
    }
    Broadcast<Tuple2<LabelSlots, ContingencyTable[][]>> exchange =
        context.broadcast(new Tuple2<>(bank.only(needed), neighbourTables(orders)));
    List<ReplicaTask.Answer> answers;
    try {
      answers =
          Jobs.perPartition(
              Jobs.numbers(context, orders.size()),
              jobName,
              new ReplicaTask<>(sharedObjective, data, exchange, orders, priors, record));
    } finally {
      exchange.destroy();
    }
    double lowest = record;
    for (int i = 0; i < orders.size(); i++) {
      ReplicaTask.Answer answer = answers.get(i);
      put(orders.get(i).slot(), answer.labels());
      kernels.add(answer.kernel());
      if (Energies.isLower(answer.lowestEnergy(), lowest)) {
        lowest = answer.lowestEnergy();
        put(BEST, answer.lowestLabels());
      }
    }
    return new Round(answers.stream().map(ReplicaTask.Answer::outcome).toList(), lowest);
  }

  @Override
  public void edit(LabelEdit edit) {
    put(edit.target(), edit.apply(bank::get));
  }

  private void put(int slot, Labels labels) {
    bank = bank.with(slot, labels);
    forgetTables(other -> other == slot);
  }

  @Override
  List<ContingencyTable> count(List<Pair> pairs) {
    return pairs.parallelStream().map(pair -> bank.compare(pair, k)).toList();
  }

  @Override
  void reset() {
    bank = LabelSlots.startingFrom(shard);
    forgetTables(slot -> true);
  }

  @Override
  boolean load(ChecksummedFolder folder) {
    reset();
    Optional<LabelSlots> loaded = LabelSlots.load(folder, 0, k);
    bank = loaded.orElse(bank);
    return loaded.isPresent();
  }

  @Override
  void save(ChecksummedFolder folder) {
    bank.save(folder, 0);
  }

  @Override
  Statistics statistics(int slot, double[] priors) {
    return objective.withPriors(priors).statistics(shard.data(), bank.get(slot));
  }

  @Override
  Labelling labelling(int[][] names, Optional<ChecksummedFolder> store) {
    return Labelling.of(bank.assignments(shard, k, names));
  }

  @Override
  public void close() {
    data.destroy();
    super.close();
  }
}
