package qacluster.model;

/** What one neighbouring replica makes of each label of an item: a gain of 1, or none. */
public interface CouplingTerm {
  /** The gain with the item in {@code other} less that with it in {@code own}, where it is. */
  int gainOfMove(int item, int own, int other);

  /** The two may be the same. */
  void move(int item, int from, int to);
}
