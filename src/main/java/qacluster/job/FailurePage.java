package qacluster.job;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/**
 * The page that stands in for a report. It shares no code with the report, which has just failed.
 */
final class FailurePage {
  private static final int MAX_CHARACTERS = 8000;
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head><meta charset="utf-8"/><title>No report · qacluster</title></head>
      <body>
      <h1>No report</h1>
      <p>%s</p>
      <pre>%s</pre>
      </body>
      </html>
      """;

  private FailurePage() {}

  static String of(String notice, String trace) {
    return PAGE.formatted(escaped(notice), escaped(trace));
  }

  private static String escaped(String text) {
    return StringEscapeUtils.escapeXml10(StringUtils.abbreviate(text, MAX_CHARACTERS));
  }
}
