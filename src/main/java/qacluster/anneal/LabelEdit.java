package qacluster.anneal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.IntFunction;
import qacluster.model.Labels;
import qacluster.model.Shortlists;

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

  /** The first cluster on each item's shortlist. */
  record Nearest(int target, int k) implements LabelEdit {
    @Override
    public Labels apply(IntFunction<Labels> slots) {
      Shortlists lists = new Shortlists(slots.apply(Replicas.SHORTLISTS));
      return Labels.zeros(lists.items(), k).replaced(item -> lists.candidate(item, 0));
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

  /** Takes the source's version of some clusters, which hold the same items in both slots. */
  static LabelEdit splice(int target, int source, BitSet clusters) {
    return new Combine(target, target, source, (own, other) -> clusters.get(other) ? other : own);
  }

  /** Each item's label follows from its labels in two slots. */
  record Combine(int target, int base, int donor, Rule rule) implements LabelEdit {
    /** The new label of the items with one pair of labels. */
    public interface Rule extends Serializable {
      int label(int own, int donated);
    }

    @Override
    public Labels apply(IntFunction<Labels> slots) {
      Labels own = slots.apply(base);
      Labels other = slots.apply(donor);
      return own.replaced(item -> rule.label(own.get(item), other.get(item)));
    }
  }
}
