package qacluster.model;

/** A sweep over blocks: groups of items that share a label and draw a new one together. */
public interface Blocks {
  /** Goes to the next block; false after the last. */
  boolean advance();

  int size();

  int item(int index);

  /** Takes the block out of its cluster and writes the costs of putting it in each. */
  void takeOut(int own, float[] costs);

  void putIn(int cluster);
}
