package qacluster;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Wording that errors and notices share. */
public final class Messages {
  private static final int SHOWN_NAMES = 12;
  private static final int SHOWN_CHARACTERS = 40;

  private Messages() {}

  /** Formats the same under every default locale. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** The first few names, and how many more there are. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(SHOWN_NAMES).map(Messages::brief).collect(Collectors.joining(", "));
    return names.size() <= SHOWN_NAMES
        ? shown
        : format("%s and %,d more", shown, names.size() - SHOWN_NAMES);
  }

  /** "1 row", "2,000 rows". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String quote(String value) {
    return "'" + brief(value) + "'";
  }

  /** Short, on one line, and without characters that a terminal would obey. */
  private static String brief(String value) {
    return StringUtils.abbreviate(value, SHOWN_CHARACTERS).replaceAll("\\p{Cc}", " ");
  }
}
