package qacluster.anneal.sweep;

/** The conditional of one item: equation 12, or equation 3 without neighbours. */
interface Gibbs {
  /** The item's new label, for 64 random bits. */
  int draw(int item, int own, long random);

  /** Tells the model that the item last drawn has moved. */
  void move(int item, int from, int to);
}
