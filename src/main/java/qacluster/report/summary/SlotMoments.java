package qacluster.report.summary;

import java.util.Arrays;
import java.util.stream.Stream;
import qacluster.ml.internal.ColumnMoments;

/** The {@link ColumnMoments} of each slot, and of each cluster in the {@link EarlierView}. */
public final class SlotMoments implements Mergeable<SlotMoments> {
  private static final long serialVersionUID = 1L;

  private final ColumnMoments[] slots;
  final ColumnMoments[] inEarlierView;

  SlotMoments(ClusterRanking ranking) {
    slots = empty(ranking.restSlot() + 1);
    inEarlierView = empty(ranking.k());
  }

  private static ColumnMoments[] empty(int count) {
    return Stream.generate(ColumnMoments::new).limit(count).toArray(ColumnMoments[]::new);
  }

  ColumnMoments of(int slot) {
    return slots[slot];
  }

  @Override
  public SlotMoments merge(SlotMoments other) {
    for (int slot = 0; slot < slots.length; slot++) {
      slots[slot].add(other.slots[slot]);
    }
    for (int cluster = 0; cluster < inEarlierView.length; cluster++) {
      inEarlierView[cluster].add(other.inEarlierView[cluster]);
    }
    return this;
  }

  ColumnMoments pooled() {
    ColumnMoments pooled = new ColumnMoments();
    Arrays.stream(slots).forEach(pooled::add);
    return pooled;
  }
}
