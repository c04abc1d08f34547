package qacluster.anneal.sweep;

import java.io.Serializable;

/**
 * Of so many items, how many a pass visited and how many of those changed label. A class, since
 * Kryo cannot ship records.
 */
public final class PassCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final PassCounts NONE = new PassCounts(0, 0, 0);

  public final long items;
  public final long visited;
  public final long moved;

  public PassCounts(long items, long visited, long moved) {
    this.items = items;
    this.visited = visited;
    this.moved = moved;
  }

  public PassCounts plus(PassCounts other) {
    return new PassCounts(items + other.items, visited + other.visited, moved + other.moved);
  }
}
