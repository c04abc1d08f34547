package qacluster.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.feature.StopWordsRemover;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.io.files.SideFile;
import qacluster.ml.QaTokenizer;

/** Lists of words that say nothing about a topic: MLlib's, a few of our own, and the user's. */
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
  private static final List<String> OWN = List.of("english", "chinese", "hindi", "japanese");
  static final List<String> LANGUAGES =
      Stream.concat(FROM_MLLIB.stream(), OWN.stream()).distinct().toList();

  private StopWords() {}

  /** The file that a value of --stop-words names, or null if it names none. */
  static @Nullable String file(@Nullable String option) {
    return option == null
            || option.equalsIgnoreCase(AUTO)
            || option.equalsIgnoreCase(NONE)
            || LANGUAGES.containsAll(languages(option))
        ? null
        : option;
  }

  /** The words that a value of --stop-words names outright: none for auto. */
  static Set<String> named(SparkSession spark, String option) {
    Set<String> words = new HashSet<>();
    if (file(option) == null) {
      languages(option).forEach(language -> words.addAll(of(language)));
      return words;
    }
    try {
      SideFile.lines(spark, option, null).stream()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> add(line, words));
    } catch (UserError e) {
      throw new UserError(
          e.getMessage()
              + " --stop-words takes a file, auto, none, or any of "
              + String.join(", ", LANGUAGES)
              + ".",
          e);
    }
    return words;
  }

  /**
   * A word or two of a list may be chance in a small English corpus: "dog" is on the Danish one.
   */
  static int matchesToRecognize(String language) {
    return OWN.contains(language) ? 1 : 4;
  }

  static Set<String> of(String language) {
    Set<String> words = new HashSet<>();
    if (FROM_MLLIB.contains(language)) {
      add(String.join(" ", StopWordsRemover.loadDefaultStopWords(language)), words);
    }
    if (OWN.contains(language)) {
      try (InputStream in = StopWords.class.getResourceAsStream("stopwords/" + language + ".txt")) {
        add(IOUtils.toString(in, StandardCharsets.UTF_8), words);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return words;
  }

  /** Adds the words as written, for ready tokens, and as the tokenizer would give them. */
  private static void add(String text, Set<String> words) {
    Collections.addAll(words, StringUtils.split(text.toLowerCase(Locale.ROOT)));
    Collections.addAll(words, QaTokenizer.words(text));
  }

  private static List<String> languages(String option) {
    return List.of(option.toLowerCase(Locale.ROOT).split(",", -1));
  }
}
