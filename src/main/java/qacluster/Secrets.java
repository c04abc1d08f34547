package qacluster;

import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Keeps the passwords and the signed queries of URIs out of messages and files. */
public final class Secrets {
  private static final String HIDDEN = "***";

  /** A shorter piece of a secret would match much else. */
  private static final int MIN_PIECE = 4;

  private static final Pattern IN_TEXT = secrets("\\s");
  private static final Pattern IN_ONE_URI = secrets("\\n");

  /** The longest come first, as they may hold the others. */
  private final Set<String> known =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(secret -> secret));

  /**
   * Group 1 is a user with a password, or on the web a lone token. A lone name elsewhere is a
   * container, as in ABFS. Group 2 is a query, which a glob's ? is not.
   */
  private static Pattern secrets(String ends) {
    return Pattern.compile(
        ("(?<=://)([^#/:@]*:(?!\\d*/)[^#@]*(?:@[^#/]*)?|(?<=(?:https?|ftps?)://)[^#/@]+)(?=@)"
                + "|(?<=\\?|%3F)(?<=://[^#]{1,2000})([\\w.%-]+=[^#'\"]*[^#'\".,:;)])")
            .replace("#", ends),
        Pattern.CASE_INSENSITIVE);
  }

  /** A URI, or any value of an option, as it may be recorded. */
  public static String outOfUri(String uri) {
    return IN_ONE_URI.matcher(uri).replaceAll(HIDDEN);
  }

  /** A message without the secrets of the whole URIs in it. */
  public static String outOfText(String text) {
    return text.contains("://") ? IN_TEXT.matcher(text).replaceAll(HIDDEN) : text;
  }

  /** Notes a URI's secrets, since a library's message may quote one without its URI. */
  public void learn(String uri) {
    for (MatchResult match : IN_ONE_URI.matcher(uri).results().toList()) {
      String secret = match.group();
      known.add(secret);
      // Hadoop ends the authority at a slash, and takes what follows a colon for the port.
      String rest = match.group(1) == null ? secret : StringUtils.substringAfter(secret, ":") + "@";
      Stream.of(rest.split("/")).filter(piece -> piece.length() >= MIN_PIECE).forEach(known::add);
    }
  }

  /** A message without any secret. */
  public String hide(String text) {
    String hidden = text;
    for (String secret : known) {
      hidden = hidden.replace(secret, secret.endsWith("@") ? HIDDEN + "@" : HIDDEN);
    }
    return outOfText(hidden);
  }
}
