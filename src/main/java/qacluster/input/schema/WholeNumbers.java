package qacluster.input.schema;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import org.apache.commons.codec.digest.MurmurHash3;

/** The range of a column of whole numbers, and whether its first values repeat. */
final class WholeNumbers implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int WATCHED = 1000;

  /** With fewer rows, measurements may fill their range by chance. */
  private static final int MIN_ROWS = 20;

  /**
   * From here on, numbers that lie close together are codes or timestamps. Amounts spread wider.
   */
  private static final long LONG_CODE = 100_000_000;

  private final HashSet<Long> seen = new HashSet<>();
  private boolean repeats;
  private long count;
  private long least = Long.MAX_VALUE;
  private long most = Long.MIN_VALUE;

  void add(long value) {
    count++;
    least = Math.min(least, value);
    most = Math.max(most, value);
    watch(value);
  }

  /** Only to see whether texts repeat. */
  void addHashOf(String text) {
    if (isWatching()) {
      watch(MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8))[0]);
    }
  }

  private boolean isWatching() {
    return !repeats && seen.size() < WATCHED;
  }

  private void watch(long value) {
    if (isWatching() && !seen.add(value)) {
      repeats = true;
      seen.clear();
    }
  }

  void merge(WholeNumbers later) {
    count += later.count;
    least = Math.min(least, later.least);
    most = Math.max(most, later.most);
    repeats |= later.repeats;
    later.seen.forEach(this::watch);
  }

  boolean repeat() {
    return repeats;
  }

  /** Distinct measurements leave most of their range empty; numbers that were handed out do not. */
  boolean lookHandedOut() {
    return count >= MIN_ROWS
        && !repeats
        && least >= 0
        && (most - least < 2 * count || (least >= LONG_CODE && most - least < least / 4));
  }
}
