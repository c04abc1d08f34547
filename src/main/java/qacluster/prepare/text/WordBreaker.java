package qacluster.prepare.text;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.util.ULocale;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.ml.param.Params;
import org.jspecify.annotations.Nullable;
import qacluster.ItemLists;

/**
 * The rules of {@code QaTokenizer}. No word spans a blank, so a text is taken piece by piece, and
 * only the pieces that are no plain word need Unicode's rules.
 *
 * @param markup links, tags and entities are read as they stand
 * @param version from 2 on C++ and C# stay whole, and from 3 on emoji are words
 * @param itemSeparator unless it is empty, a text is a list of whole items
 */
public record WordBreaker(boolean markup, int version, String itemSeparator)
    implements Serializable {
  private static final Pattern NAME_ENDING =
      Pattern.compile("(?:\\+\\+|(?<=\\b[a-z])#)(?![+#a-z])");
  private static final ThreadLocal<BreakIterator> BREAKS =
      ThreadLocal.withInitial(() -> BreakIterator.getWordInstance(ULocale.ROOT));

  /** Terminal colours, soft hyphens and direction marks would make equal words differ. */
  private static final Pattern INVISIBLE =
      Pattern.compile("\\e\\[[\\d;]*m|[\\u00ad\\u200e\\u200f\\u2060\\ufeff]");

  /** Skin tones, and the mark that asks for a picture, do not change the meaning. */
  private static final Pattern EMOJI_VARIANT =
      Pattern.compile("(?<=.)[\\x{1f3fb}-\\x{1f3ff}\\ufe0e\\ufe0f]");

  private static final int FIRST_PICTURE = 0x2300;

  /** Before or after letters, these are never part of a word. */
  private static final String PUNCTUATION = "!\"$%&'()*,-./:;<=>?[\\]^`{|}~";

  /** The rules of a saved tokenizer. */
  public static WordBreaker of(Params tokenizer) {
    int version = (Integer) tokenizer.getOrDefault(tokenizer.getParam("formatVersion"));
    return new WordBreaker(
        version == 1 || (Boolean) tokenizer.getOrDefault(tokenizer.getParam("keepMarkup")),
        version,
        (String) tokenizer.getOrDefault(tokenizer.getParam("itemSeparator")));
  }

  public String[] words(@Nullable String text) {
    return text == null ? new String[0] : wordsOfPlain(plain(text));
  }

  /** The text without the markup that these rules drop. */
  public String plain(String text) {
    return markup || !itemSeparator.isEmpty() ? text : WebText.plain(text);
  }

  public String[] wordsOfPlain(String given) {
    if (!itemSeparator.isEmpty()) {
      return ItemLists.split(given, itemSeparator);
    }
    String text = normalize(given);
    List<String> words = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      int letters = 0;
      int first = -1;
      int last = -1;
      boolean simple = true;
      for (end = start; end < text.length(); end++) {
        char c = text.charAt(end);
        if (c >= 'a' && c <= 'z') {
          first = letters++ == 0 ? end : first;
          last = end;
        } else if (c == ' ' || c == '\n') {
          break;
        } else if (c > '~') {
          letters = Integer.MAX_VALUE / 2;
          simple = false;
        } else {
          simple &= PUNCTUATION.indexOf(c) >= 0;
        }
      }
      if (simple && letters > 0 && letters == last - first + 1) {
        words.add(text.substring(first, last + 1));
      } else if (letters > 0) {
        addByUnicode(text.substring(startOfBlanks(text, start), end), words);
      }
    }
    return words.toArray(String[]::new);
  }

  /** A mark at the start of a piece belongs to the blanks before it. */
  private static int startOfBlanks(String text, int piece) {
    int start = piece;
    while (start > 0 && text.charAt(start - 1) == ' ') {
      start--;
    }
    return start;
  }

  /** Without the shortcut for plain words. */
  String[] wordsByUnicode(String text) {
    List<String> words = new ArrayList<>();
    addByUnicode(normalize(text), words);
    return words.toArray(String[]::new);
  }

  private void addByUnicode(String plain, List<String> words) {
    BreakIterator breaks = BREAKS.get();
    breaks.setText(plain);
    for (int start = 0, end = breaks.next();
        end != BreakIterator.DONE;
        start = end, end = breaks.next()) {
      if (hasLetter(plain, start, end)) {
        words.add(plain.substring(start, version > 1 ? endOfName(plain, end) : end));
      } else if (version > 2 && isEmoji(plain, start, end)) {
        words.add(EMOJI_VARIANT.matcher(plain.substring(start, end)).replaceAll(""));
      }
    }
  }

  /** Signs such as © and ™ count only when they are marked as pictures. */
  private static boolean isEmoji(String text, int start, int end) {
    int first = text.codePointAt(start);
    return first > '~'
        && UCharacter.hasBinaryProperty(first, UProperty.EMOJI)
        && (first >= FIRST_PICTURE || text.charAt(end - 1) == '\ufe0f');
  }

  private static int endOfName(String plain, int end) {
    if (end == plain.length() || "+#".indexOf(plain.charAt(end)) < 0) {
      return end;
    }
    Matcher ending =
        NAME_ENDING.matcher(plain).useTransparentBounds(true).region(end, plain.length());
    return ending.lookingAt() ? ending.end() : end;
  }

  private static String normalize(String text) {
    if (isPrintableAscii(text)) {
      return text.toLowerCase(Locale.ROOT);
    }
    String composed = Normalizer2.getNFCInstance().normalize(text);
    if (!isPrintableAscii(composed)) {
      // Unicode lowers the Turkish dotted capital I to i with a second dot.
      composed = INVISIBLE.matcher(composed).replaceAll("").replace('İ', 'i').replace('’', '\'');
    }
    return UCharacter.toLowerCase(ULocale.ROOT, composed);
  }

  private static boolean hasLetter(String text, int start, int end) {
    for (int at = start; at < end; at++) {
      if (UCharacter.isLetter(text.codePointAt(at))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPrintableAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > '~' || text.charAt(at) == '\033') {
        return false;
      }
    }
    return true;
  }
}
