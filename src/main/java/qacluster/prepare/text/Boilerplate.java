package qacluster.prepare.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds the passages that many different documents repeat beside a content of their own. */
public final class Boilerplate {
  private static final int MIN_DOCUMENTS = 10;
  private static final double MIN_SHARE = 0.01;

  /** A table without its numbers repeats its few words. That is not the same text word for word. */
  private static final int MIN_DISTINCT_WORDS = Passages.SHINGLE - 1;

  /**
   * With fewer words beside it, a passage is the message, as in a log. So it is beside a few more
   * that are on no subject, such as the names in a form letter, unless other documents consist of
   * such words.
   */
  private static final int MIN_OWN_WORDS = 3;

  private Boilerplate() {}

  /** No two of the documents are equal. The passages have blanks between their words. */
  public static List<String> find(List<String[]> documents) {
    int least = (int) Math.max(MIN_DOCUMENTS, MIN_SHARE * documents.size());
    long[] repeated = sharedBy(documents, least);
    if (repeated.length == 0) {
      return List.of();
    }
    Passages candidates = new Passages(repeated);
    List<String[]> rests = documents.stream().map(candidates::rest).toList();
    Map<String, Double> frequencies = WordCompany.frequencies(rests);
    List<String[]> beside = new ArrayList<>();
    List<String[]> bare = new ArrayList<>();
    IntStream.range(0, rests.size())
        .forEach(
            d -> (rests.get(d).length < documents.get(d).length ? beside : bare).add(rests.get(d)));
    Map<String, Double> alone = WordCompany.frequencies(bare);

    int enough = new WordCompany(beside).showsSubjects() ? MIN_OWN_WORDS : Passages.SHINGLE;
    // For each shingle, its documents with a content less those without.
    Map<Long, Integer> votes = new HashMap<>();
    for (int d = 0; d < documents.size(); d++) {
      boolean hasContent =
          recurring(rests.get(d), frequencies) >= enough
              || recurring(rests.get(d), alone) >= MIN_OWN_WORDS;
      Arrays.stream(Passages.shinglesOf(documents.get(d)))
          .filter(candidates::has)
          .distinct()
          .forEach(shingle -> votes.merge(shingle, hasContent ? 1 : -1, Integer::sum));
    }
    votes.values().removeIf(vote -> vote <= 0);
    return spelt(documents, votes.keySet());
  }

  /** A word that occurs nowhere else, such as an id, is nothing to cluster by. */
  private static long recurring(String[] words, Map<String, Double> frequencies) {
    return Stream.of(words).filter(word -> frequencies.getOrDefault(word, 0.0) > 1).count();
  }

  /** The sorted shingles of at least so many documents. */
  private static long[] sharedBy(List<String[]> documents, int least) {
    LongStream.Builder once = LongStream.builder();
    for (String[] document : documents) {
      long[] own = Passages.shinglesOf(document);
      Arrays.sort(own);
      IntStream.range(0, own.length)
          .filter(at -> at == 0 || own[at] != own[at - 1])
          .forEach(at -> once.add(own[at]));
    }
    long[] all = once.build().sorted().toArray();
    return IntStream.rangeClosed(0, all.length - least)
        .filter(at -> all[at] == all[at + least - 1] && (at == 0 || all[at] != all[at - 1]))
        .mapToLong(at -> all[at])
        .toArray();
  }

  /** Runs of the shingles as the documents have them, until each shingle is in one. */
  private static List<String> spelt(List<String[]> documents, Set<Long> shingles) {
    Set<Long> seen = new HashSet<>();
    List<String> passages = new ArrayList<>();
    for (String[] document : documents) {
      long[] own = Passages.shinglesOf(document);
      for (int first = 0, end; first < own.length; first = end + 1) {
        boolean unseen = false;
        for (end = first;
            end < own.length && shingles.contains(own[end]) && isProse(document, end);
            end++) {
          unseen |= seen.add(own[end]);
        }
        if (unseen) {
          passages.add(
              Arrays.stream(document, first, end + Passages.SHINGLE - 1)
                  .map(Passages::spelt)
                  .collect(Collectors.joining(" ")));
        }
      }
    }
    return passages;
  }

  private static boolean isProse(String[] document, int first) {
    return Arrays.stream(document, first, first + Passages.SHINGLE).distinct().count()
        >= MIN_DISTINCT_WORDS;
  }
}
