package qacluster.input.files;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8, and reads other bytes as Windows-1252 where they look like the accents of a
 * Western language. Other code pages cannot be told apart reliably, so their lines count as
 * garbled.
 */
final class LineDecoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char REPLACEMENT = '\ufffd';
  private static final int LONGEST_RUN_OF_ACCENTS = 3;

  private final boolean mayGuess;
  private final Chunk chunk;
  private boolean metWindows1252;
  private @Nullable GarbledLines garbled;

  LineDecoder(Chunk chunk, boolean mayGuess) {
    this.chunk = chunk;
    this.mayGuess = mayGuess;
  }

  boolean metWindows1252() {
    return metWindows1252;
  }

  @Nullable GarbledLines garbled() {
    return garbled;
  }

  String decode(byte[] bytes, int length, long line) {
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, length);
    CharBuffer out = CharBuffer.allocate(length);
    boolean looksWestern = true;
    while (utf8.decode(in, out, true).isError()) {
      if (!mayGuess) {
        throw new RowFault(line, problem(bytes, length));
      }
      char western = new String(bytes, in.position(), 1, WINDOWS_1252).charAt(0);
      looksWestern =
          looksWestern
              && western != REPLACEMENT
              && runAround(bytes, length, in.position()) <= LONGEST_RUN_OF_ACCENTS;
      metWindows1252 = true;
      out.put(western);
      in.get();
    }
    if (!looksWestern) {
      garbled =
          garbled == null
              ? new GarbledLines(chunk.path, line, problem(bytes, length), 1)
              : garbled.plus(1);
      // Above numbers, a header may be the only line in another code page.
      if (line == 1 && chunk.startsFile()) {
        throw garbled.fault();
      }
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

  private static String problem(byte[] bytes, int length) {
    CharsetMatch match = new CharsetDetector().setText(Arrays.copyOf(bytes, length)).detect();
    return "the text is not UTF-8. Name its encoding with --encoding"
        + (match != null && match.getConfidence() >= 50
            ? " (it resembles " + match.getName() + ")"
            : ", for example windows-1251, GBK or Shift_JIS");
  }
}
