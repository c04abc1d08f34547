package qacluster.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Adds up a sequence as a binary tree. Runs of 2ʲ terms that begin at multiples of 2ʲ may be added
 * up elsewhere first, and the total stays the same to the bit.
 */
public final class PairwiseSum<R> {
  private final OrderedReduction.Merger<R> merger;

  /** The sums of whole subtrees, the largest first. */
  private final List<R> subtrees = new ArrayList<>();

  private long terms;

  public PairwiseSum(OrderedReduction.Merger<R> merger) {
    this.merger = merger;
  }

  /** Of at least one term. */
  public static <R> R of(Iterator<R> terms, OrderedReduction.Merger<R> merger) {
    PairwiseSum<R> sum = new PairwiseSum<>(merger);
    terms.forEachRemaining(sum::add);
    return sum.total();
  }

  public void add(R term) {
    subtrees.add(term);
    for (int carries = Long.numberOfTrailingZeros(++terms); carries > 0; carries--) {
      joinLastTwo();
    }
  }

  /** No term may follow. */
  public R total() {
    while (subtrees.size() > 1) {
      joinLastTwo();
    }
    return subtrees.get(0);
  }

  private void joinLastTwo() {
    R later = subtrees.remove(subtrees.size() - 1);
    subtrees.add(merger.merge(subtrees.remove(subtrees.size() - 1), later));
  }
}
