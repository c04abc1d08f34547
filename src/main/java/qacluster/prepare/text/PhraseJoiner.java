package qacluster.prepare.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** Joins the words of known phrases with blanks. From left to right, the longest phrase wins. */
public final class PhraseJoiner implements WordEdit {
  private static final long serialVersionUID = 1L;

  /** Every phrase and every beginning of one, and whether it is a whole phrase. */
  private final HashMap<String, Boolean> beginnings = new HashMap<>();

  public PhraseJoiner(List<String> phrases) {
    for (String phrase : phrases) {
      for (int end = phrase.indexOf(' '); end >= 0; end = phrase.indexOf(' ', end + 1)) {
        beginnings.putIfAbsent(phrase.substring(0, end), false);
      }
      beginnings.put(phrase, true);
    }
  }

  @Override
  public String[] apply(String[] words) {
    String[] joined = new String[words.length];
    int count = 0;
    for (int next = 0; next < words.length; count++) {
      String longer = words[next++];
      joined[count] = longer;
      for (int end = next; end < words.length && beginnings.containsKey(longer); end++) {
        longer = longer + " " + words[end];
        if (beginnings.getOrDefault(longer, false)) {
          joined[count] = longer;
          next = end + 1;
        }
      }
    }
    return Arrays.copyOf(joined, count);
  }
}
