package qacluster;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Limits on one row, which the readers of files and the library both hold it to. */
public final class RowLimits {
  public static final double MAX_WEIGHT = 1e15;

  /** So much of a point's text describes its cluster. */
  public static final int MAX_TEXT_CHARACTERS = 2000;

  /** So much of a document is kept, to quote it and to tell copies of it. */
  private static final int OPENING_CHARACTERS = 400;

  /** The job's column that is true for the rows that get no cluster. */
  public static final String EXCLUDED = "qacluster_excluded";

  /** So many distant rows that lie together are a cluster. Fewer are stray rows. */
  public static final int MIN_GROUP_ROWS = 10;

  private RowLimits() {}

  /** A row's value in a column of weights; 1 if the column's name is empty. */
  public static double weight(@Nullable Object value, String column) {
    if (column.isEmpty()) {
      return 1;
    }
    if (!(value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() <= MAX_WEIGHT)) {
      throw new UserError(
          "The weight is "
              + (value instanceof Number given ? (Object) given.doubleValue() : value)
              + ". Give every row a weight from 0 to 1e15.");
    }
    return number.doubleValue();
  }

  public static String opening(String text) {
    int end = Math.min(text.length(), OPENING_CHARACTERS);
    return text.substring(
        0, end > 0 && Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end);
  }

  public static String opening(String[] words) {
    return opening(
        String.join(
            " ", Arrays.asList(words).subList(0, Math.min(words.length, OPENING_CHARACTERS / 2))));
  }
}
