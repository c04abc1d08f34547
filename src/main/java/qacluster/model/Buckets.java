package qacluster.model;

import java.util.stream.IntStream;

/** The indices of an array grouped by the value there, each group in rising order. */
public final class Buckets {
  private final int[] starts;
  private final int[] members;

  /** Every key is below {@code count}. */
  public Buckets(int[] keys, int count) {
    starts = new int[count + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < count; key++) {
      starts[key + 1] += starts[key];
    }
    int[] next = starts.clone();
    members = new int[keys.length];
    for (int index = 0; index < keys.length; index++) {
      members[next[keys[index]]++] = index;
    }
  }

  public int count() {
    return starts.length - 1;
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  /** The index at a position between some key's {@link #start} and {@link #end}. */
  public int member(int position) {
    return members[position];
  }

  public int largest() {
    return IntStream.range(0, count()).map(key -> end(key) - start(key)).max().orElse(0);
  }
}
