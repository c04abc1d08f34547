package qacluster.input.files;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** How a file's bytes become text. Decoding is strict: bytes that do not fit are a fault. */
record Encoding(Charset charset, Origin origin) {
  static final Encoding UTF_8 = new Encoding(StandardCharsets.UTF_8, Origin.ASSUMED);

  /** ICU gives this much to UTF-8 with one character beyond ASCII and no faulty byte. */
  private static final int SURE = 80;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Set<String> WESTERN = Set.of(WINDOWS_1252.name(), "ISO-8859-1");

  /**
   * No Western word has four accents in a row, or a sign within it, as Polish ł becomes ³. ICU
   * overlooks both in a short text, and among English words.
   */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("\\P{ASCII}{4}|\\p{L}[£¥¯³¹¼¾¿]\\p{L}");

  enum Origin {
    /** The first bytes show a form of Unicode, which outranks the option. */
    EVIDENT,
    /** They look Western, which the user is told. */
    GUESSED,
    /** The option names it, or nothing does. */
    ASSUMED
  }

  /**
   * ICU names the wrong code page for a third of short tables, so only the commonest is guessed.
   */
  static Encoding of(byte[] head, @Nullable String declared) {
    CharsetMatch[] matches = new CharsetDetector().setText(head).detectAll();
    for (CharsetMatch match : matches) {
      if (match.getName().startsWith("UTF-") && match.getConfidence() >= SURE) {
        return new Encoding(Charset.forName(match.getName()), Origin.EVIDENT);
      }
    }
    if (declared != null) {
      return new Encoding(Charset.forName(declared), Origin.ASSUMED);
    }
    return areWestern(matches, head) ? new Encoding(WINDOWS_1252, Origin.GUESSED) : UTF_8;
  }

  /** Whether there are accents, and every charset half as likely as the best reads them alike. */
  private static boolean areWestern(CharsetMatch[] matches, byte[] head) {
    String text = new String(head, WINDOWS_1252);
    return matches.length > 0
        && !StandardCharsets.US_ASCII.newEncoder().canEncode(text)
        && !NOT_WESTERN.matcher(text).find()
        && Stream.of(matches)
            .filter(match -> 2 * match.getConfidence() >= matches[0].getConfidence())
            .map(CharsetMatch::getName)
            .filter(name -> !WESTERN.contains(name))
            .allMatch(
                name ->
                    Charset.isSupported(name)
                        && text.equals(new String(head, Charset.forName(name))));
  }

  /** Whether lines can be found before they are decoded, unlike in UTF-16. */
  boolean endsLinesAsAscii() {
    return new String(new byte[] {'\n'}, charset).equals("\n");
  }

  @SuppressWarnings("deprecation") // The builder that replaces it is missing from early Spark 3.5.
  InputStream asUtf8(InputStream in) {
    return charset.equals(StandardCharsets.UTF_8)
        ? in
        : new ReaderInputStream(
            new InputStreamReader(in, charset.newDecoder()), StandardCharsets.UTF_8);
  }

  /** {@code number} is the line's, for a fault. */
  String decode(Text line, long number) {
    String text = new String(line.getBytes(), 0, line.getLength(), charset);
    // The constructor is the quickest decoder, and marks what it cannot read.
    if (text.indexOf('\ufffd') >= 0 && decodedLength(line, charset) < 0) {
      throw new RowFault(number, problem());
    }
    // Nearly any bytes are valid in these, but their own text is hardly ever valid UTF-8.
    if (WESTERN.contains(charset.name())) {
      int asUtf8 = decodedLength(line, StandardCharsets.UTF_8);
      if (asUtf8 >= 0 && asUtf8 < text.length()) {
        throw new RowFault(
            number,
            "this line is UTF-8, but the file is read as "
                + charset
                + ". Save all its lines in one encoding, or name the right one with --encoding");
      }
    }
    return text;
  }

  /** −1 if the line is not valid in that charset. */
  private static int decodedLength(Text line, Charset charset) {
    try {
      return charset
          .newDecoder()
          .decode(ByteBuffer.wrap(line.getBytes(), 0, line.getLength()))
          .length();
    } catch (CharacterCodingException invalid) {
      return -1;
    }
  }

  private String problem() {
    return origin == Origin.EVIDENT
        ? "the file begins as %1$s, but is damaged or goes on in another encoding. Correct it, or drop the stray bytes with iconv -c -f %1$s -t UTF-8"
            .formatted(charset)
        : "the text is not valid "
            + charset
            + ". Name the file's encoding, as in --encoding windows-1252 for Western languages, or windows-1250, windows-1251, GBK or Shift_JIS. If the rest of the file is valid, correct this line";
  }
}
