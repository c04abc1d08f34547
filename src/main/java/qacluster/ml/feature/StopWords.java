package qacluster.ml.feature;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.feature.StopWordsRemover;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.ml.QaTokenizer;

/**
 * Lists of words that say nothing about a topic: MLlib's, Lucene's, a few of our own, and the
 * user's.
 */
final class StopWords {
  static final String AUTO = "auto";

  private static final String NONE = "none";
  private static final List<String> FROM_MLLIB =
      List.of(
          "english",
          "danish",
          "dutch",
          "finnish",
          "french",
          "german",
          "hungarian",
          "italian",
          "norwegian",
          "portuguese",
          "russian",
          "spanish",
          "swedish",
          "turkish");

  /** The jar moves these, and rewrites this path. */
  private static final String LUCENE_LISTS = "/org/apache/lucene/analysis/%s/stopwords.txt";

  /** The package of each list. */
  private static final Map<String, String> FROM_LUCENE =
      Stream.of(
              "arabic ar",
              "armenian hy",
              "basque eu",
              "bengali bn",
              "bulgarian bg",
              "catalan ca",
              "czech cz",
              "estonian et",
              "galician gl",
              "indonesian id",
              "latvian lv",
              "lithuanian lt",
              "nepali ne",
              "persian fa",
              "polish pl",
              "romanian ro",
              "serbian sr",
              "tamil ta",
              "telugu te",
              "thai th",
              "turkish tr")
          .map(entry -> entry.split(" "))
          .collect(
              Collectors.toMap(
                  entry -> entry[0], entry -> entry[1], (first, second) -> first, TreeMap::new));

  private static final List<String> OWN = List.of("english", "chinese", "hindi", "japanese");
  static final List<String> LANGUAGES =
      Stream.of(FROM_MLLIB, OWN, FROM_LUCENE.keySet())
          .flatMap(Collection::stream)
          .distinct()
          .toList();

  private static final double MIN_LANGUAGE_SHARE = 0.05;
  private static final Map<String, Set<String>> LISTS = new ConcurrentHashMap<>();

  private StopWords() {}

  /** Refuses all but auto, none, and languages with commas between them. */
  static void requireChoice(String value) {
    if (!value.equalsIgnoreCase(AUTO)
        && !value.equalsIgnoreCase(NONE)
        && !LANGUAGES.containsAll(languages(value))) {
      throw new UserError(
          "`stopWords` is %s. Give auto, none, or any of %s."
              .formatted(Messages.quote(value), String.join(", ", LANGUAGES)));
    }
  }

  /**
   * The languages of a corpus, the commonest first, from the number of documents with each word.
   */
  static List<String> recognized(Map<String, Double> frequencies) {
    Map<String, Double> rest = new HashMap<>(frequencies);
    double least =
        MIN_LANGUAGE_SHARE * frequencies.values().stream().mapToDouble(count -> count).sum();
    List<String> languages = new ArrayList<>();
    for (String language = commonest(rest, least);
        language != null;
        language = commonest(rest, least)) {
      languages.add(language);
      of(language).forEach(rest::remove);
    }
    return languages;
  }

  /**
   * The language whose stop words cover most of the counts, if they cover more than {@code least}.
   */
  private static @Nullable String commonest(Map<String, Double> frequencies, double least) {
    double best = least;
    String found = null;
    for (String language : LANGUAGES) {
      // Single letters are on the English list, but are no sign of English.
      DoubleSummaryStatistics matches =
          of(language).stream()
              .filter(word -> frequencies.containsKey(word) && !word.matches("[b-z]"))
              .mapToDouble(word -> frequencies.getOrDefault(word, 0.0))
              .summaryStatistics();
      if (matches.getSum() > best && matches.getCount() >= matchesToRecognize(language)) {
        best = matches.getSum();
        found = language;
      }
    }
    return found;
  }

  /** The words of the languages that a choice names outright, and the user's own. */
  static Set<String> named(String choice, String[] extra) {
    Set<String> words = new HashSet<>();
    languages(choice).forEach(language -> words.addAll(of(language)));
    Stream.of(extra).forEach(entry -> add(entry, words));
    return words;
  }

  /**
   * A word or two of a list may be chance in a small English corpus: "dog" is on the Danish one.
   */
  private static int matchesToRecognize(String language) {
    return OWN.contains(language) ? 1 : 4;
  }

  /** Not to be changed. */
  static Set<String> of(String language) {
    return LISTS.computeIfAbsent(language, StopWords::read);
  }

  private static Set<String> read(String language) {
    Set<String> words = new HashSet<>();
    if (FROM_MLLIB.contains(language)) {
      add(String.join(" ", StopWordsRemover.loadDefaultStopWords(language)), words);
    }
    if (OWN.contains(language)) {
      add(resource("stopwords/" + language + ".txt"), words);
    }
    if (FROM_LUCENE.containsKey(language)) {
      add(resource(LUCENE_LISTS.formatted(FROM_LUCENE.get(language))).replaceAll("#.*", ""), words);
    }
    return words;
  }

  private static String resource(String name) {
    try (InputStream in = StopWords.class.getResourceAsStream(name)) {
      return IOUtils.toString(in, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds the words as written, for ready tokens, and as the tokenizer would give them. */
  private static void add(String text, Set<String> words) {
    Collections.addAll(words, StringUtils.split(text.toLowerCase(Locale.ROOT)));
    Collections.addAll(words, QaTokenizer.words(text));
  }

  static List<String> languages(String choice) {
    return List.of(choice.toLowerCase(Locale.ROOT).split(",", -1));
  }
}
