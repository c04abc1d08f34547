package qacluster.engine.checkpoint;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.api.java.JavaRDD;
import qacluster.anneal.Replicas;
import qacluster.anneal.search.SearchState;
import qacluster.engine.data.Shard;
import qacluster.engine.labels.LabelSlots;
import qacluster.engine.plan.Effort;
import qacluster.model.Labels;
import qacluster.table.Jobs;

/** All that the checkpoints of formats 1 to 3 need, which releases 1.0.0 to 1.2.0 wrote. */
public final class OldFormats {
  private OldFormats() {}

  /** Only their labels count, since their energies and sums may be under other default priors. */
  public static boolean include(Manifest manifest) {
    return manifest.formatVersion() <= 3;
  }

  /** Whether it has {@link #interleavedLabels}. */
  public static boolean interleaves(Manifest manifest) {
    return manifest.formatVersion() <= 2;
  }

  /** Whether any fit has left one in this {@code checkpointDir}. */
  public static boolean liesIn(ChecksummedFolder folder) {
    return folder.names().stream()
        .flatMap(
            fit ->
                new Checkpoints(folder.child(fit), OptionalDouble.empty())
                    .newestFirst(1).stream().limit(1))
        .anyMatch(saved -> include(saved.manifest()));
  }

  /** {@code sweeps} are those of the settings, since format 1 knew only a thorough search. */
  static void upgradePlan(ObjectNode plan, int version, int sweeps) {
    if (version == 1) {
      plan.put("effort", Effort.THOROUGH.name())
          .put("sweeps", sweeps)
          .put("sampleStep", 1)
          .put("finalists", plan.get("replicas").asInt());
    } else if (version == 2) {
      plan.setAll((ObjectNode) plan.remove("size"));
    }
  }

  /** Takes the state's energies anew from the labels of each slot. */
  public static void remeasure(SearchState state, IntToDoubleFunction energyOfSlot) {
    Arrays.setAll(
        state.energies,
        slot ->
            Double.isFinite(state.energies[slot])
                ? energyOfSlot.applyAsDouble(slot)
                : state.energies[slot]);
    if (Double.isFinite(state.bestEnergy)) {
      state.bestEnergy = energyOfSlot.applyAsDouble(Replicas.BEST);
    }
  }

  /** Row r lay in shard r mod s. */
  public static <D> Interleaved interleavedLabels(
      JavaRDD<Shard<D>> shards, int count, ChecksummedFolder folder, int k) {
    List<int[]> items =
        Jobs.named(
            shards.context(),
            "Read a checkpoint",
            () -> shards.map(shard -> itemsByFile(shard, count)).collect());
    int[][] firstItems = new int[count][count];
    for (int shard = 1; shard < count; shard++) {
      int before = shard - 1;
      Arrays.setAll(firstItems[shard], file -> firstItems[before][file] + items.get(before)[file]);
    }
    return new Interleaved(LabelFiles.in(folder, k), firstItems);
  }

  /** Where each of today's shards begins in each file. */
  public record Interleaved(LabelFiles files, int[][] firstItems) implements Serializable {
    /** No shard gets any labels if a file is damaged. */
    public <D> List<LabelSlots> of(List<Shard<D>> shards) {
      return shards.stream()
          .flatMap(shard -> load(shard, firstItems[shard.index()], files).stream())
          .toList();
    }
  }

  private static int[] itemsByFile(Shard<?> shard, int files) {
    int[] items = new int[files];
    for (int row = 0; row < shard.rows(); row++) {
      items[(int) ((shard.firstRow() + row) % files)] +=
          shard.rowStarts()[row + 1] - shard.rowStarts()[row];
    }
    return items;
  }

  private static Optional<LabelSlots> load(Shard<?> shard, int[] firstItems, LabelFiles stored) {
    int k = stored.k();
    int files = firstItems.length;
    Map<Integer, Labels> slots = new TreeMap<>();
    for (int file = 0; file < files; file++) {
      Optional<LabelSlots> saved = stored.read(file, 1).stream().findFirst();
      if (saved.isEmpty()) {
        return Optional.empty();
      }
      for (int slot : saved.get().slots().keySet()) {
        Labels own =
            slots.computeIfAbsent(slot, unused -> Labels.zeros(shard.rowStarts()[shard.rows()], k));
        Labels old = saved.get().get(slot);
        int next = firstItems[file];
        for (int row = Math.floorMod(file - shard.firstRow(), files);
            row < shard.rows();
            row += files) {
          for (int item = shard.rowStarts()[row]; item < shard.rowStarts()[row + 1]; item++) {
            own.set(item, old.get(next++));
          }
        }
      }
    }
    return Optional.of(new LabelSlots(slots));
  }
}
