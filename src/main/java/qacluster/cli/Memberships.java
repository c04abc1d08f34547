package qacluster.cli;

import java.io.Serializable;
import java.util.Locale;
import qacluster.UserError;

/**
 * Which of a row's probabilities or topic shares the assignments hold.
 *
 * @param largest how many of the largest are kept
 */
record Memberships(int largest) implements Serializable {
  static final String OPTION = "--memberships";
  static final Memberships ALL = new Memberships(Integer.MAX_VALUE);
  static final Memberships NONE = new Memberships(0);

  static Memberships parse(String text) {
    if (text.matches("[1-9]\\d{0,8}")) {
      return new Memberships(Integer.parseInt(text));
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "all" -> ALL;
      case "none" -> NONE;
      default ->
          throw new UserError(
              "%s %s is not valid. Give all, none, or how many of each row's largest to keep."
                  .formatted(OPTION, text));
    };
  }

  @Override
  public String toString() {
    return equals(ALL) ? "all" : equals(NONE) ? "none" : Integer.toString(largest);
  }
}
