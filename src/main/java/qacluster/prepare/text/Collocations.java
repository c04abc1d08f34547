package qacluster.prepare.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds the words that follow each other far more often than chance, by their normalized pointwise
 * mutual information (Bouma, 2009). A phrase may have stop words inside, but not at its ends.
 */
public final class Collocations {
  /** 0 is chance, and 1 means that neither word occurs without the other. */
  private static final double MIN_NPMI = 0.5;

  private static final int MIN_COUNT = 5;

  /** As in "state of the union". */
  private static final int MAX_INNER_STOP_WORDS = 2;

  /** Longer phrases would split one subject over many rare terms. */
  private static final int MAX_WORDS = 3;

  private static final int WORD_BITS = 23;
  private static final int LINK_BITS = 17;

  private final List<String> words = new ArrayList<>();

  /** What stands between two words. The first is a blank alone. */
  private final Map<String, Integer> links = new LinkedHashMap<>(Map.of(" ", 0));

  private final int[] counts;
  private final long[] pairs;

  /** Each pair once for each document that has it. */
  private final long[] pairsByDocument;

  private Collocations(List<String[]> documents, Set<String> stopWords) {
    counts = new int[documents.stream().mapToInt(document -> document.length).sum()];
    Map<String, Integer> numbers = new HashMap<>();
    LongStream.Builder all = LongStream.builder();
    LongStream.Builder distinct = LongStream.builder();
    for (String[] document : documents) {
      int[] numbered =
          Stream.of(document)
              .mapToInt(word -> numbers.computeIfAbsent(word, unseen -> number(unseen, stopWords)))
              .toArray();
      long[] own = pairsOf(document, numbered);
      Arrays.sort(own);
      for (int at = 0; at < own.length; at++) {
        all.add(own[at]);
        if (at == 0 || own[at] != own[at - 1]) {
          distinct.add(own[at]);
        }
      }
    }
    pairs = all.build().sorted().toArray();
    pairsByDocument = distinct.build().sorted().toArray();
  }

  /**
   * The phrases of at least so many documents, the commonest first. The documents have fewer than
   * 2²³ words in all.
   */
  public static List<String> find(
      List<String[]> documents, Set<String> stopWords, int minDocuments) {
    Map<String, Integer> found = new Collocations(documents, stopWords).phrases(minDocuments);
    // A second round adds a word to a pair.
    PhraseJoiner pairs = new PhraseJoiner(List.copyOf(found.keySet()));
    new Collocations(documents.stream().map(pairs::apply).toList(), stopWords)
        .phrases(minDocuments)
        .forEach(
            (phrase, count) -> {
              if (Stream.of(phrase.split(" ")).filter(word -> !stopWords.contains(word)).count()
                  == MAX_WORDS) {
                found.put(phrase, count);
              }
            });
    // A pair that only occurs within a longer phrase is none of its own.
    PhraseJoiner all = new PhraseJoiner(List.copyOf(found.keySet()));
    found
        .keySet()
        .retainAll(
            documents.stream()
                .map(all::apply)
                .flatMap(Stream::of)
                .filter(found::containsKey)
                .collect(Collectors.toSet()));
    return found.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A stop word's is −1. */
  private int number(String word, Set<String> stopWords) {
    if (word.isBlank() || stopWords.contains(word.toLowerCase(Locale.ROOT))) {
      return -1;
    }
    words.add(word);
    return words.size() - 1;
  }

  /** Counts the words too. */
  private long[] pairsOf(String[] document, int[] numbered) {
    long[] own = new long[document.length];
    int count = 0;
    for (int at = 0, last = -1; at < document.length; at++) {
      if (numbered[at] >= 0) {
        counts[numbered[at]]++;
        if (last >= 0 && at - last - 1 <= MAX_INNER_STOP_WORDS && numbered[last] != numbered[at]) {
          long link =
              at == last + 1
                  ? 0
                  : links.computeIfAbsent(
                      " " + StringUtils.join(document, " ", last + 1, at) + " ",
                      unseen -> links.size());
          own[count] = (link << WORD_BITS | numbered[last]) << WORD_BITS | numbered[at];
          count += link >> LINK_BITS == 0 ? 1 : 0;
        }
        last = at;
      }
    }
    return Arrays.copyOf(own, count);
  }

  private Map<String, Integer> phrases(int minDocuments) {
    List<String> between = List.copyOf(links.keySet());
    double tokens = Arrays.stream(counts).sum();
    int mask = (1 << WORD_BITS) - 1;
    Map<String, Integer> phrases = new HashMap<>();
    for (int at = 0, byDocument = 0; at < pairs.length; ) {
      int count = run(pairs, at);
      int documents = run(pairsByDocument, byDocument);
      int first = (int) (pairs[at] >> WORD_BITS) & mask;
      int second = (int) pairs[at] & mask;
      if (count >= MIN_COUNT
          && documents >= minDocuments
          && Math.log(count * tokens / counts[first] / counts[second])
              >= MIN_NPMI * Math.log(tokens / count)) {
        phrases.put(
            words.get(first)
                + between.get((int) (pairs[at] >> (2 * WORD_BITS)))
                + words.get(second),
            count);
      }
      at += count;
      byDocument += documents;
    }
    return phrases;
  }

  private static int run(long[] sorted, int first) {
    int end = first;
    while (end < sorted.length && sorted[end] == sorted[first]) {
      end++;
    }
    return end - first;
  }
}
