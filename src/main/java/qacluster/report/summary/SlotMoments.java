package qacluster.report.summary;

import java.util.Arrays;
import qacluster.ml.internal.ColumnMoments;

/** The {@link ColumnMoments} of each slot. */
public final class SlotMoments implements Mergeable<SlotMoments> {
  private static final long serialVersionUID = 1L;

  private final ColumnMoments[] slots;

  SlotMoments(int count) {
    slots = new ColumnMoments[count];
    Arrays.setAll(slots, slot -> new ColumnMoments());
  }

  ColumnMoments of(int slot) {
    return slots[slot];
  }

  @Override
  public SlotMoments merge(SlotMoments other) {
    for (int slot = 0; slot < slots.length; slot++) {
      slots[slot].add(other.slots[slot]);
    }
    return this;
  }

  ColumnMoments pooled() {
    ColumnMoments pooled = new ColumnMoments();
    Arrays.stream(slots).forEach(pooled::add);
    return pooled;
  }
}
