package qacluster.anneal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.IntFunction;
import qacluster.model.Labels;

/**
 * A change of one slot in which each item's new label depends on that item's labels alone, so that
 * every shard can make it by itself. Labels are replaced, never changed in place.
 */
public interface LabelEdit extends Serializable {
  int target();

  Labels apply(IntFunction<Labels> slots);

  /** The source as it is. */
  record Copy(int target, int source) implements LabelEdit {
    @Override
    public Labels apply(IntFunction<Labels> slots) {
      return slots.apply(source);
    }
  }

  /** Each label gets a new number. */
  record Rename(int target, int[] names) implements LabelEdit {
    @Override
    public Labels apply(IntFunction<Labels> slots) {
      Labels labels = slots.apply(target);
      return labels.replaced(item -> names[labels.get(item)]);
    }
  }

  /** The source's version of some clusters, which hold the same items in both slots. */
  record Splice(int target, int source, BitSet clusters) implements LabelEdit {
    @Override
    public Labels apply(IntFunction<Labels> slots) {
      Labels labels = slots.apply(target);
      Labels other = slots.apply(source);
      return labels.replaced(
          item -> clusters.get(other.get(item)) ? other.get(item) : labels.get(item));
    }
  }
}
