package qacluster.input.schema;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Policy;

/** What counts as a missing value, and what becomes of a row that has one. */
public final class MissingValues implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_USUAL = 4;
  private static final List<String> NO_MARKERS = List.of("none");
  private static final Set<String> USUAL =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n", "?", "-", ".");

  private final Policy policy;
  private final HashSet<String> declared;
  private final double[] declaredNumbers;
  private final boolean guessesMarkers;

  public MissingValues(InputSettings.Missing settings) {
    policy = settings.policy();
    guessesMarkers = policy != Policy.REFUSE && !settings.markers().equals(NO_MARKERS);
    declared =
        new HashSet<>(settings.markers().equals(NO_MARKERS) ? List.of() : settings.markers());
    declaredNumbers =
        declared.stream()
            .mapToDouble(marker -> NumberParser.parse(marker, false))
            .filter(Double::isFinite)
            .toArray();
  }

  public static boolean isUsualMarker(String value) {
    return value.length() <= LONGEST_USUAL
        && (value.isEmpty() || !Character.isDigit(value.charAt(value.length() - 1)))
        && USUAL.contains(value.toLowerCase(Locale.ROOT));
  }

  Policy policy() {
    return policy;
  }

  /** Whether a number such as −999 may be taken for a missing value. */
  boolean guessesMarkers() {
    return guessesMarkers;
  }

  /** Whether it is a level that is spelt like the commonest marker. */
  public boolean couldBeLevel(@Nullable Object value) {
    return "NA".equals(value) && !declared.contains("NA");
  }

  boolean hasDeclaredNumbers() {
    return declaredNumbers.length > 0;
  }

  public boolean isMissing(@Nullable Object value) {
    if (value instanceof String text) {
      return isUsualMarker(text) || (!declared.isEmpty() && declared.contains(text));
    }
    return value == null
        || (value instanceof Number number && isMissingNumber(number.doubleValue()));
  }

  /** Among words, "none" is an answer like any other. */
  public boolean isMissingLevel(@Nullable Object value) {
    return (value instanceof String text && text.equalsIgnoreCase("none"))
        ? declared.contains(text)
        : isMissing(value);
  }

  /** Among words, a sign such as "-" names a class too. */
  boolean isMissingLabel(@Nullable Object value) {
    return (value instanceof String text && (text.equals("-") || text.equals(".")))
        ? declared.contains(text)
        : isMissingLevel(value);
  }

  public boolean isMissingNumber(double value) {
    for (double marker : declaredNumbers) {
      if (value == marker) {
        return true;
      }
    }
    return Double.isNaN(value);
  }

  /** Returns NaN to stand for the value, unless missing values are refused. */
  double meet(Cells cells, String column, @Nullable Object value) {
    if (policy == Policy.REFUSE) {
      String shown =
          Cells.text(value).isEmpty() ? "" : " (" + Messages.quote(Cells.text(value)) + ")";
      throw cells.fault(
          "the value of column "
              + Messages.quote(column)
              + " is missing"
              + shown
              + ". Pass --missing keep to judge such rows by their other cells, or --missing drop to leave them out");
    }
    return Double.NaN;
  }
}
