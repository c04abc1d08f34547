package qacluster.input.schema;

import java.io.Serializable;
import java.util.HashSet;
import java.util.regex.Pattern;

/** Whether a column of text has so few different values that they are levels of a category. */
final class FewValues implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST = 100;
  private static final Pattern DATE =
      Pattern.compile("(\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4})([ T].*)?");

  private final HashSet<Integer> hashes = new HashSet<>();
  private boolean onlyDates = true;

  void add(String text) {
    if (hashes.size() <= MOST && hashes.add(text.hashCode())) {
      onlyDates = onlyDates && DATE.matcher(text).matches();
    }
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
