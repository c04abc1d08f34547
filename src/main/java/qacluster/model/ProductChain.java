package qacluster.model;

/**
 * A chain whose weights exp(−β E) are the product of two rows, so that a draw takes no logarithm or
 * exponential. The rows are right for every cluster but the item's own, and are padded with 0.
 */
public interface ProductChain {
  /** Points the rows at {@code item} and returns the weight of its own cluster. */
  float weigh(int item, int own);

  float[] firstRow();

  float[] secondRows();

  int secondRowAt();

  /** Moves the item that was weighed last. */
  void move(int item, int from, int to);
}
