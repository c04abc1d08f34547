package qacluster.anneal.sweep;

import java.io.Serializable;

/** Of so many items, how many a pass visited and how many of those changed label. */
public record PassCounts(long items, long visited, long moved) implements Serializable {
  public static final PassCounts NONE = new PassCounts(0, 0, 0);

  public PassCounts plus(PassCounts other) {
    return new PassCounts(items + other.items, visited + other.visited, moved + other.moved);
  }
}
