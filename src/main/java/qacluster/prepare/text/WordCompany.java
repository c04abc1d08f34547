package qacluster.prepare.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.fit.Probabilities;

/**
 * How much a word says about the other words of its documents. A subject's word keeps a company of
 * its own, and a function word or a name in a form does not.
 */
public final class WordCompany {
  /** In nats for each other word. */
  private static final double TELLING = 0.1;

  private static final int WORDS = 1000;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[][] documents;

  /** For each word, the documents that have it. */
  private final int[][] holders;

  /** Each word's part of the entries of all documents. */
  private final double[] usual;

  /** Only the most widespread words count. */
  public WordCompany(List<String[]> given) {
    frequencies(given).entrySet().stream()
        .sorted(
            Map.Entry.<String, Double>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(WORDS)
        .forEach(word -> numbers.put(word.getKey(), numbers.size()));
    documents =
        given.stream()
            .map(
                words ->
                    Stream.of(words)
                        .filter(numbers::containsKey)
                        .mapToInt(numbers::get)
                        .distinct()
                        .toArray())
            .toArray(int[][]::new);
    List<IntStream.Builder> found =
        Stream.generate(IntStream::builder).limit(numbers.size()).toList();
    for (int document = 0; document < documents.length; document++) {
      for (int word : documents[document]) {
        found.get(word).add(document);
      }
    }
    holders = found.stream().map(own -> own.build().toArray()).toArray(int[][]::new);
    usual = Probabilities.normalized(Stream.of(holders).mapToDouble(own -> own.length).toArray());
  }

  /** The number of documents that have each word. */
  public static Map<String, Double> frequencies(List<String[]> documents) {
    Map<String, Double> frequencies = new HashMap<>();
    documents.forEach(
        words ->
            Stream.of(words).distinct().forEach(word -> frequencies.merge(word, 1.0, Double::sum)));
    return frequencies;
  }

  /** Whether the word is in over this part of the documents, whatever their subject. */
  public boolean isFiller(String word, double part) {
    Integer number = numbers.get(word);
    return number != null
        && holders[number].length > part * documents.length
        && gain(number) < TELLING;
  }

  /**
   * Whether a tenth of the entries are of words that keep a company of their own. The fields of a
   * form gain a little too, since a document has one word for each.
   */
  public boolean showsSubjects() {
    double fields =
        Math.max(2, Stream.of(documents).mapToInt(own -> own.length).average().orElse(0));
    double least = TELLING + Math.log(0.5 + 0.5 * fields / (fields - 1));
    return IntStream.range(0, holders.length)
            .filter(word -> gain(word) >= least)
            .mapToDouble(word -> usual[word])
            .sum()
        >= 0.1;
  }

  /**
   * The log likelihood that the other words gain, each document judged by all others that have the
   * word. Half of its expected words are still the usual ones.
   */
  double gain(int word) {
    double[] counts = new double[usual.length];
    for (int document : holders[word]) {
      for (int other : documents[document]) {
        counts[other] += other == word ? 0 : 1;
      }
    }
    double total = StatUtils.sum(counts);
    double gain = 0;
    for (int other = 0; other < counts.length; other++) {
      double expected = total * usual[other] / (1 - usual[word]);
      gain +=
          counts[other] > 0
              ? counts[other] * Math.log(0.5 + 0.5 * (counts[other] - 1) / expected)
              : 0;
    }
    return total > 0 ? gain / total : 0;
  }
}
