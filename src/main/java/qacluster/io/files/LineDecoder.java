package qacluster.io.files;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Decodes UTF-8, and reads other bytes as Windows-1252 where they look like the accents of a
 * Western language. Other code pages cannot be told apart reliably, so they are refused.
 */
final class LineDecoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char REPLACEMENT = '\ufffd';
  private static final int LONGEST_RUN_OF_ACCENTS = 3;

  private final boolean mayGuess;
  private boolean metWindows1252;

  LineDecoder(boolean mayGuess) {
    this.mayGuess = mayGuess;
  }

  boolean metWindows1252() {
    return metWindows1252;
  }

  String decode(byte[] bytes, int length, long line) {
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, length);
    CharBuffer out = CharBuffer.allocate(length);
    while (utf8.decode(in, out, true).isError()) {
      char western = new String(bytes, in.position(), 1, WINDOWS_1252).charAt(0);
      if (!mayGuess
          || western == REPLACEMENT
          || runAround(bytes, length, in.position()) > LONGEST_RUN_OF_ACCENTS) {
        throw new RowFault(
            line,
            "the text is not UTF-8. Name its encoding with --encoding" + suggestion(bytes, length));
      }
      metWindows1252 = true;
      out.put(western);
      in.get();
    }
    return out.flip().toString();
  }

  /** The number of adjacent bytes outside ASCII. */
  private static int runAround(byte[] bytes, int length, int at) {
    int from = at;
    int to = at;
    while (from > 0 && bytes[from - 1] < 0) {
      from--;
    }
    while (to < length && bytes[to] < 0) {
      to++;
    }
    return to - from;
  }

  private static String suggestion(byte[] bytes, int length) {
    CharsetMatch match = new CharsetDetector().setText(Arrays.copyOf(bytes, length)).detect();
    return match != null && match.getConfidence() >= 50
        ? " (it resembles " + match.getName() + ")"
        : ", for example windows-1251, GBK or Shift_JIS";
  }
}
