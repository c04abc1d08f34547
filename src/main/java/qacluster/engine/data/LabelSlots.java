package qacluster.engine.data;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.model.Labels;
import qacluster.model.Shortlists;

/**
 * The labels of one shard in every slot. Immutable; copies share the labels that they have in
 * common.
 */
public final class LabelSlots implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<Integer, Labels> slots;

  LabelSlots(Map<Integer, Labels> slots) {
    this.slots = new TreeMap<>(slots);
  }

  public static LabelSlots startingFrom(Shard<?> shard) {
    return new LabelSlots(
        shard.start().map(start -> Map.of(Replicas.START, start)).orElse(Map.of()));
  }

  Set<Integer> numbers() {
    return slots.keySet();
  }

  public Labels get(int slot) {
    return Objects.requireNonNull(slots.get(slot), () -> "Slot " + slot + " is empty");
  }

  /** Null unless the search is on shortlists. */
  public @Nullable Shortlists shortlists() {
    return slots.containsKey(Replicas.SHORTLISTS) ? new Shortlists(get(Replicas.SHORTLISTS)) : null;
  }

  public LabelSlots with(int slot, Labels labels) {
    LabelSlots changed = new LabelSlots(slots);
    changed.slots.put(slot, labels);
    return changed;
  }

  public LabelSlots edited(List<LabelEdit> edits) {
    LabelSlots result = this;
    for (LabelEdit edit : edits) {
      result = result.with(edit.target(), edit.apply(result::get));
    }
    return result;
  }

  public LabelSlots only(Set<Integer> wanted) {
    LabelSlots some = new LabelSlots(slots);
    some.slots.keySet().retainAll(wanted);
    return some;
  }

  public ContingencyTable compare(Replicas.Pair pair, int k) {
    return ContingencyTable.of(get(pair.rows()), get(pair.columns()), k);
  }

  public ContingencyTable[] compare(List<Replicas.Pair> pairs, int k) {
    return pairs.stream().map(pair -> compare(pair, k)).toArray(ContingencyTable[]::new);
  }

  /** The request's neighbours on this shard. */
  public List<NeighbourCoupling> neighbours(SweepRequest request) {
    return request.neighbours().stream()
        .map(other -> new NeighbourCoupling(get(other.slot()), other.table(), request.similarity()))
        .toList();
  }

  public ShardAssignments assignments(Shard<?> shard, int k, int[][] names) {
    return ShardAssignments.of(
        shard,
        k,
        get(Replicas.BEST),
        IntStream.range(0, names.length).mapToObj(this::get).toList(),
        names);
  }

  /** Writes each slot as its number, its length and its bytes. */
  public void save(ChecksummedFolder folder, int shard) {
    long length =
        slots.values().stream()
            .mapToLong(labels -> 2L * Integer.BYTES + labels.bytes().length)
            .sum();
    ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(length));
    slots.forEach(
        (slot, labels) -> buffer.putInt(slot).putInt(labels.bytes().length).put(labels.bytes()));
    folder.write(fileName(shard), buffer.array());
  }

  /** Empty if the file is damaged. */
  public static Optional<LabelSlots> load(ChecksummedFolder folder, int shard, int k) {
    return folder
        .read(fileName(shard))
        .map(
            content -> {
              LabelSlots result = new LabelSlots(Map.of());
              for (ByteBuffer buffer = ByteBuffer.wrap(content); buffer.hasRemaining(); ) {
                int slot = buffer.getInt();
                byte[] bytes = new byte[buffer.getInt()];
                buffer.get(bytes);
                result.slots.put(slot, new Labels(bytes, k));
              }
              return result;
            });
  }

  private static String fileName(int shard) {
    return "shard-" + shard;
  }
}
