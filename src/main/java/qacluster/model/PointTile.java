package qacluster.model;

/** The next few points of a sweep, standardized, and which of them is being weighed. */
public final class PointTile {
  /** Each point in floats, padded with zeros. */
  public final float[][] rounded;

  private final Points points;
  private final Standardizer standardizer;
  private final double[][] exact;
  private final int[] items = new int[ConditionalCosts.TILE];
  private int size;
  private int place;

  private final boolean withExact;

  /** Only a tile {@code withExact} has the points in doubles too. */
  public PointTile(Points points, Standardizer standardizer, int paddedAxes, boolean withExact) {
    this.withExact = withExact;
    this.points = points;
    this.standardizer = standardizer;
    rounded = new float[items.length][paddedAxes];
    exact = new double[items.length][standardizer.axes()];
  }

  public void load(int[] next, int count) {
    for (int at = 0; at < count; at++) {
      items[at] = next[at];
      if (withExact) {
        standardizer.place(points, next[at], exact[at], rounded[at]);
      } else {
        standardizer.placeRounded(points, next[at], exact[at], rounded[at]);
      }
    }
    size = count;
    place = -1;
  }

  /**
   * Goes on to the item. One that was not announced is first handed to {@code owner} as a tile of
   * its own.
   */
  public int advanceTo(int item, ConditionalCosts owner) {
    if (place + 1 >= size || items[place + 1] != item) {
      items[0] = item;
      owner.prepare(items, 1);
    }
    return ++place;
  }

  public double[] exact() {
    return exact[place];
  }

  public float[] rounded() {
    return rounded[place];
  }
}
