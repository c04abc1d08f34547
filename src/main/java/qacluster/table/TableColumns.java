package qacluster.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a packed table. Each has a slot: first those that the blocks store, and then those
 * that are computed from earlier slots.
 *
 * @param slots of each field of the schema
 */
record TableColumns(StructType schema, int[] slots, int stored, List<Computed> computed)
    implements Serializable {
  record Computed(int[] inputs, BroadcastValue<ColumnStep.Formula> formula)
      implements Serializable {}

  static TableColumns of(StructType schema) {
    return new TableColumns(
        schema, IntStream.range(0, schema.size()).toArray(), schema.size(), List.of());
  }

  /** −1 for the empty name. */
  int slot(String column) {
    return column.isEmpty() ? -1 : slots[schema.fieldIndex(column)];
  }

  int size() {
    return stored + computed.size();
  }

  /** The step's output takes the place of a column with its name, or else comes last. */
  TableColumns with(SparkSession spark, ColumnStep step) {
    int found = ArrayUtils.indexOf(schema.fieldNames(), step.output().name());
    int place = found < 0 ? slots.length : found;
    StructField[] fields = Arrays.copyOf(schema.fields(), Math.max(slots.length, place + 1));
    int[] moved = Arrays.copyOf(slots, fields.length);
    fields[place] = step.output();
    moved[place] = size();
    Computed added =
        new Computed(
            step.inputs().stream().mapToInt(this::slot).toArray(),
            new BroadcastValue<>(spark, step.formula()));
    return new TableColumns(
        new StructType(fields),
        moved,
        stored,
        Stream.concat(computed.stream(), Stream.of(added)).toList());
  }

  /** The {@code wanted} slots, and all that they are computed from. */
  BitSet needed(int[] wanted) {
    BitSet needed = new BitSet();
    IntStream.of(wanted).filter(slot -> slot >= 0).forEach(needed::set);
    for (int slot = size() - 1; slot >= stored; slot--) {
      if (needed.get(slot)) {
        IntStream.of(computed.get(slot - stored).inputs).forEach(needed::set);
      }
    }
    return needed;
  }

  /** Fills the computed slots that are {@code needed}, in a row that has the stored ones. */
  void compute(@Nullable Object[] values, BitSet needed) {
    for (int slot = needed.nextSetBit(stored); slot >= 0; slot = needed.nextSetBit(slot + 1)) {
      Computed column = computed.get(slot - stored);
      values[slot] = column.formula.value().apply(pick(values, column.inputs));
    }
  }

  static @Nullable Object[] pick(@Nullable Object[] values, int[] slots) {
    @Nullable Object[] picked = new Object[slots.length];
    for (int i = 0; i < slots.length; i++) {
      picked[i] = slots[i] < 0 ? null : values[slots[i]];
    }
    return picked;
  }
}
