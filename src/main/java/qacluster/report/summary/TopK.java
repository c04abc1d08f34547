package qacluster.report.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The few values with the highest scores. Names settle ties, so arrival order does not matter. */
public final class TopK<T> implements Mergeable<TopK<T>> {
  private static final long serialVersionUID = 1L;

  private final int capacity;
  private final ArrayList<Entry<T>> entries = new ArrayList<>();

  TopK(int capacity) {
    this.capacity = capacity;
  }

  /** Builds the value only if it makes the list. */
  void offer(double score, String name, Supplier<T> value) {
    int place = entries.size();
    while (place > 0 && entries.get(place - 1).ranksBelow(score, name)) {
      place--;
    }
    if (place < capacity) {
      entries.add(place, new Entry<>(score, name, value.get()));
      if (entries.size() > capacity) {
        entries.remove(capacity);
      }
    }
  }

  @Override
  public TopK<T> merge(TopK<T> other) {
    other.entries.forEach(entry -> offer(entry.score, entry.name, () -> entry.value));
    return this;
  }

  /** Best first. */
  List<Entry<T>> entries() {
    return entries;
  }

  List<T> values() {
    return entries.stream().map(entry -> entry.value).toList();
  }

  public static final class Entry<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    public final double score;
    public final String name;
    public final T value;

    private Entry(double score, String name, T value) {
      this.score = score;
      this.name = name;
      this.value = value;
    }

    private boolean ranksBelow(double otherScore, String otherName) {
      return score < otherScore || (score == otherScore && name.compareTo(otherName) > 0);
    }
  }
}
