package qacluster.model;

/** What one neighbouring replica makes of each label of an item: a gain, or none. */
public interface CouplingTerm {
  /**
   * Sets the two values of a label without and with a gain: 0 and 1 for sums, 1 and e^J for
   * products.
   */
  void express(float without, float with);

  /** The value for the item's own cluster. */
  float own(int item, int own);

  /** The clusters that would gain, closed by −1. It is right for all but the item's own. */
  int[] gainers(int item);

  void move(int item, int from, int to);
}
