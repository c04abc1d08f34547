package qacluster.anneal.sweep;

/** The conditional of one item: equation 12, or equation 3 without neighbours. */
interface Gibbs {
  /** The item's new label, for a uniform number in [0, 1). */
  int draw(int item, int own, float uniform);

  /** Tells the model that the item last drawn has moved. */
  void move(int item, int from, int to);
}
