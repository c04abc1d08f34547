package qacluster.engine.labels;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.anneal.sweep.Sweeper;
import qacluster.engine.data.Shard;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Shortlists;

/**
 * The labels of one shard in every slot. Immutable; copies share the labels that they have in
 * common.
 */
public record LabelSlots(Map<Integer, Labels> slots) implements Serializable {

  public static LabelSlots startingFrom(Shard<?> shard) {
    return new LabelSlots(shard.start() == null ? Map.of() : Map.of(Replicas.START, shard.start()));
  }

  public Labels get(int slot) {
    return Objects.requireNonNull(slots.get(slot), () -> "Slot " + slot + " is empty");
  }

  /** Null unless the search is on shortlists. */
  public @Nullable Shortlists shortlists() {
    return slots.containsKey(Replicas.SHORTLISTS) ? new Shortlists(get(Replicas.SHORTLISTS)) : null;
  }

  public LabelSlots with(int slot, Labels labels) {
    Map<Integer, Labels> changed = new TreeMap<>(slots);
    changed.put(slot, labels);
    return new LabelSlots(changed);
  }

  public LabelSlots edited(List<LabelEdit> edits) {
    LabelSlots result = this;
    for (LabelEdit edit : edits) {
      result = result.with(edit.target(), edit.apply(result::get));
    }
    return result;
  }

  public LabelSlots only(Set<Integer> wanted) {
    Map<Integer, Labels> some = new TreeMap<>(slots);
    some.keySet().retainAll(wanted);
    return new LabelSlots(some);
  }

  public ContingencyTable compare(Replicas.Pair pair, int k) {
    return ContingencyTable.of(get(pair.rows()), get(pair.columns()), k);
  }

  public ContingencyTable[] compare(List<Replicas.Pair> pairs, int k) {
    return pairs.stream().map(pair -> compare(pair, k)).toArray(ContingencyTable[]::new);
  }

  /**
   * For the request's {@code labels}, beside its neighbours and among the shortlists of this shard.
   */
  public <D> Sweeper<D> sweeper(
      Objective<D> model, D data, int shard, SweepRequest request, Labels labels) {
    List<NeighbourCoupling> neighbours =
        request.neighbours().stream()
            .map(
                other ->
                    new NeighbourCoupling(get(other.slot()), other.table(), request.similarity()))
            .toList();
    return new Sweeper<>(model, data, shard, request, labels, neighbours).among(shortlists());
  }

  public ShardAssignments assignments(Shard<?> shard, int k, int[][] names) {
    return ShardAssignments.of(
        shard,
        k,
        get(Replicas.BEST),
        IntStream.range(0, names.length).mapToObj(this::get).toList(),
        names);
  }
}
