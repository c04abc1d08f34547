package qacluster.prepare.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Takes the markup out of text from the web: tags, links and mentions go, and entities are decoded.
 * All steps take linear time.
 */
public final class WebText {
  /**
   * Only the names of HTML, since a text may enclose anything else in angle brackets. One letter
   * counts only in lower case.
   */
  private static final Pattern TAG =
      Pattern.compile(
          "</?(?:[abipqsu]|(?i:!doctype|\\?xml|abbr|article|aside|blockquote|body|br|button|caption|center|cite|code|dd|del|div|dl|dt|em|figcaption|figure|font|footer|form|h[1-6]|head|header|hr|html|iframe|img|input|kbd|label|li|link|main|meta|nav|ol|option|pre|section|select|small|source|span|strike|strong|sub|sup|svg|table|tbody|td|tfoot|th|thead|title|tr|tt|ul|video|[aip](?=\\s+\\w+=))|o:p|(?<=/)[ABIPQSU])(?:[\\s/][^<>]*+)?>");

  private static final Pattern LINK =
      Pattern.compile(
          "(?i)\\b(?:https?://|ftp://|www\\.|(?:t\\.co|bit\\.ly|youtu\\.be|pic\\.twitter\\.com)/)[^\\s<>\"\\u3000-\\u9fff\\uff00-\\uffef]*+|(?:\\bRT )?(?<![\\w.])@\\w++");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#\\d{1,7}|#[xX]\\p{XDigit}{1,6}|[a-zA-Z]\\w{1,8});");

  /** What lies between these is not shown to a reader. */
  private static final List<List<String>> HIDDEN =
      List.of(
          List.of("<script", "</script>"), List.of("<style", "</style>"), List.of("<!--", "-->"));

  private WebText() {}

  /** The same text if it has no markup. */
  public static String plain(String text) {
    String plain = text;
    // Text that was escaped twice has its tags as entities.
    for (int round = 0; round < 2 && StringUtils.containsAny(plain, '<', '&'); round++) {
      for (List<String> ends : HIDDEN) {
        plain = without(plain, ends.get(0), ends.get(1));
      }
      plain =
          ENTITY
              .matcher(TAG.matcher(plain).replaceAll(" "))
              .replaceAll(entity -> Matcher.quoteReplacement(decoded(entity.group())));
    }
    return StringUtils.containsAny(plain, "/", "@", "www.", "WWW.")
        ? LINK.matcher(plain).replaceAll(" ")
        : plain;
  }

  private static String decoded(String entity) {
    try {
      return entity.equals("&apos;") ? "'" : StringEscapeUtils.unescapeHtml4(entity);
    } catch (IllegalArgumentException noCharacter) {
      return " ";
    }
  }

  private static String without(String text, String open, String close) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int start = StringUtils.indexOfIgnoreCase(text, open), end;
        start >= 0 && (end = StringUtils.indexOfIgnoreCase(text, close, start)) >= 0;
        start = StringUtils.indexOfIgnoreCase(text, open, from)) {
      kept.append(text, from, start).append(' ');
      from = end + close.length();
    }
    return from == 0 ? text : kept.append(text, from, text.length()).toString();
  }
}
