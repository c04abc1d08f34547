package qacluster.input.schema;

import java.io.Serializable;
import java.util.HashSet;
import java.util.regex.Pattern;

/** Whether a column has so few different values that they are levels of a category. */
final class FewValues implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST = 100;
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4})([ T].*)?|\\d\\d?:\\d\\d(:\\d\\d)?");

  private final HashSet<Integer> hashes = new HashSet<>();
  private boolean onlyDates = true;

  /** Whether it is new and counts. */
  boolean add(String text) {
    boolean counts = addHash(text.hashCode());
    onlyDates = onlyDates && (!counts || DATE.matcher(text).matches());
    return counts;
  }

  boolean addHash(int hash) {
    return hashes.size() <= MOST && hashes.add(hash);
  }

  /** It stops just above the most levels. */
  int count() {
    return hashes.size();
  }

  void merge(FewValues later) {
    later.hashes.stream().takeWhile(unused -> hashes.size() <= MOST).forEach(hashes::add);
    onlyDates &= later.onlyDates;
  }

  /** Among so many values. */
  boolean recur(long values) {
    return !hashes.isEmpty() && hashes.size() <= MOST && 2L * hashes.size() <= values;
  }

  boolean areDates() {
    return !hashes.isEmpty() && onlyDates;
  }
}
