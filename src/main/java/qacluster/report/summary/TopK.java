package qacluster.report.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** The few values with the highest scores. Names settle ties, so arrival order does not matter. */
public final class TopK<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Beyond the range of the kinds, which are ints. */
  private static final long ANY_KIND = Long.MIN_VALUE;

  private final int capacity;
  private final ArrayList<Entry<T>> entries = new ArrayList<>();

  /** A value, with what ranks it. */
  public record Entry<T>(double score, String name, long kind, T value) implements Serializable {
    private boolean ranksBelow(double otherScore, String otherName) {
      return score < otherScore || (score == otherScore && name.compareTo(otherName) > 0);
    }
  }

  TopK(int capacity) {
    this.capacity = capacity;
  }

  /** Builds the value only if it makes the list. */
  void offer(double score, String name, Supplier<T> value) {
    insert(score, name, ANY_KIND, value);
  }

  /** The same, but of the values of one kind only the best is kept. */
  void offerOnePerKind(double score, String name, int kind, Supplier<T> value) {
    insert(score, name, kind, value);
  }

  private void insert(double score, String name, long kind, Supplier<T> value) {
    if (entries.size() == capacity && !entries.get(capacity - 1).ranksBelow(score, name)) {
      return;
    }
    Entry<T> added = new Entry<>(score, name, kind, value.get());
    // No entry compares as equal, so the search gives the place after any equal ones.
    int place =
        -1
            - Collections.binarySearch(
                entries,
                added,
                (entry, other) -> entry.ranksBelow(other.score, other.name) ? 1 : -1);
    if (kind != ANY_KIND) {
      if (entries.subList(0, place).stream().anyMatch(better -> better.kind == kind)) {
        return;
      }
      entries.removeIf(worse -> worse.kind == kind);
    }
    entries.add(place, added);
    if (entries.size() > capacity) {
      entries.remove(capacity);
    }
  }

  TopK<T> merge(TopK<T> other) {
    other.entries.forEach(entry -> insert(entry.score, entry.name, entry.kind, () -> entry.value));
    return this;
  }

  /** Best first. */
  List<Entry<T>> entries() {
    return entries;
  }

  List<T> values() {
    return entries.stream().map(entry -> entry.value).toList();
  }
}
