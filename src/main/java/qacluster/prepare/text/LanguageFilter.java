package qacluster.prepare.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** Takes out the stop words of a document's own language, which is the one that it has most of. */
public final class LanguageFilter implements WordEdit {
  private static final long serialVersionUID = 1;

  /** For each stop word, a bit for each list that has it. */
  private final HashMap<String, Long> lists = new HashMap<>();

  private final int languages;

  /** Each list has blanks between its words. */
  public LanguageFilter(List<String> given) {
    languages = given.size();
    for (int language = 0; language < languages; language++) {
      for (String word : StringUtils.split(given.get(language))) {
        lists.merge(word, 1L << language, (earlier, own) -> earlier | own);
      }
    }
  }

  /** Of languages that tie, the first is the commonest in the corpus. */
  @Override
  public String[] apply(String[] words) {
    long[] listed =
        Stream.of(words)
            .mapToLong(word -> lists.getOrDefault(word.toLowerCase(Locale.ROOT), 0L))
            .toArray();
    int[] counts = new int[languages];
    Arrays.setAll(
        counts,
        language -> (int) LongStream.of(listed).filter(own -> (own >> language & 1) == 1).count());
    long own = 1L << ArrayUtils.indexOf(counts, NumberUtils.max(counts));
    return IntStream.range(0, words.length)
        .filter(at -> (listed[at] & own) == 0)
        .mapToObj(at -> words[at])
        .toArray(String[]::new);
  }
}
