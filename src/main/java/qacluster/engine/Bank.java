package qacluster.engine;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qacluster.anneal.Contingency;
import qacluster.anneal.Edit;
import qacluster.anneal.Order;
import qacluster.anneal.Replicas;
import qacluster.anneal.sweep.Neighbour;
import qacluster.engine.checkpoint.Folder;
import qacluster.engine.data.Shard;
import qacluster.engine.data.Verdicts;
import qacluster.model.Labels;

/**
 * The labels of one shard in every slot. Immutable; banks share the labels that they have in
 * common.
 */
final class Bank implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<Integer, Labels> slots;

  private Bank(Map<Integer, Labels> slots) {
    this.slots = new TreeMap<>(slots);
  }

  static Bank startingFrom(Shard<?> shard) {
    return new Bank(shard.start().map(start -> Map.of(Replicas.START, start)).orElse(Map.of()));
  }

  Labels get(int slot) {
    return Objects.requireNonNull(slots.get(slot), () -> "Slot " + slot + " is empty");
  }

  Bank with(int slot, Labels labels) {
    Bank changed = new Bank(slots);
    changed.slots.put(slot, labels);
    return changed;
  }

  Bank edited(List<Edit> edits) {
    Bank bank = this;
    for (Edit edit : edits) {
      bank = bank.with(edit.target(), edit.apply(bank::get));
    }
    return bank;
  }

  Bank only(Set<Integer> wanted) {
    Bank some = new Bank(slots);
    some.slots.keySet().retainAll(wanted);
    return some;
  }

  Contingency compare(Replicas.Pair pair, int k) {
    return Contingency.of(get(pair.rows()), get(pair.columns()), k);
  }

  /** The order's neighbours on this shard; {@code tables} has one for each. */
  List<Neighbour> neighbours(Order order, Contingency[] tables) {
    return IntStream.range(0, tables.length)
        .mapToObj(
            side ->
                new Neighbour(get(order.neighbours().get(side)), tables[side], order.similarity()))
        .toList();
  }

  Verdicts verdicts(Shard<?> shard, int k, int[][] names) {
    return Verdicts.of(
        shard,
        k,
        get(Replicas.BEST),
        IntStream.range(0, names.length).mapToObj(this::get).toList(),
        names);
  }

  /** Writes each slot as its number, its length and its bytes. */
  void save(Folder folder, int shard) {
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
  static Optional<Bank> load(Folder folder, int shard, int k) {
    return folder
        .read(fileName(shard))
        .map(
            content -> {
              Bank bank = new Bank(Map.of());
              for (ByteBuffer buffer = ByteBuffer.wrap(content); buffer.hasRemaining(); ) {
                int slot = buffer.getInt();
                byte[] bytes = new byte[buffer.getInt()];
                buffer.get(bytes);
                bank.slots.put(slot, new Labels(bytes, k));
              }
              return bank;
            });
  }

  private static String fileName(int shard) {
    return "shard-" + shard;
  }
}
