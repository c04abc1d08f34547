package qacluster.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.files.SideFile;
import qacluster.ml.QaTokenizer;
import qacluster.ml.feature.QaPointPreprocessor;
import qacluster.ml.feature.QaVocabulary;

/** The options that turn what was read into the vectors that are clustered. */
final class PreprocessingOptions {
  @Option(
      names = "--categories",
      paramLabel = "all|none|NAME",
      split = ",",
      description =
          "Columns to cluster as categories. Default: all if the table has no numbers and no prose, else none.")
  private List<String> categories = new ArrayList<>();

  @Option(
      names = "--log-columns",
      paramLabel = "NAME|auto",
      split = ",",
      description = "Cluster the logarithms of these columns; auto picks those with a long tail.")
  private List<String> logColumns = new ArrayList<>();

  @Option(names = "--standardize", description = "Give every column mean 0 and variance 1.")
  private boolean standardize;

  @Option(
      names = "--pca",
      paramLabel = "N",
      description = "Cluster the first N principal components.")
  private @Nullable Integer pca;

  @Option(
      names = "--stop-words",
      paramLabel = "LANGUAGE|FILE",
      description = "Words to leave out: auto (default), none, languages, or a file.")
  private @Nullable String stopWords;

  @Option(
      names = "--min-df",
      paramLabel = "N",
      description =
          "Keep words in at least N documents, or below 1 in that fraction. Default: 1 to 5, by the size of the corpus.")
  private @Nullable Double minDf;

  @Option(
      names = "--max-df",
      paramLabel = "SHARE",
      description =
          "Keep words in at most this fraction of documents, or above 1 in that many. Default: 0.5, if only a few words go.")
  private @Nullable Double maxDf;

  @Option(
      names = "--max-words",
      paramLabel = "N",
      description = "Keep the N most widespread words. Default: 50,000.")
  private @Nullable Integer maxWords;

  @Option(
      names = "--keep-markup",
      description = "Read links, HTML tags and entities in text as words.")
  private boolean keepMarkup;

  @Option(
      names = "--keep-boilerplate",
      description = "Keep passages that many documents repeat, such as footers.")
  private boolean keepBoilerplate;

  @Option(
      names = "--phrases",
      description = "Join words that belong together, such as \"prime minister\".")
  private boolean phrases;

  /** The options whose values are an earlier fit's, by name without the dashes. */
  private Set<String> inherited = Set.of();

  void inherited(Set<String> options) {
    inherited = options;
  }

  List<String> categories() {
    return categories;
  }

  boolean choseLogarithms() {
    return !logColumns.isEmpty();
  }

  private static boolean namesAny(List<String> columns) {
    return !columns.isEmpty() && !columns.equals(List.of("none"));
  }

  boolean standardizes() {
    return standardize;
  }

  boolean reduces() {
    return pca != null && pca > 0;
  }

  boolean keepsBoilerplate() {
    return keepBoilerplate;
  }

  boolean joinsPhrases() {
    return phrases;
  }

  QaTokenizer tokenizer() {
    return new QaTokenizer().setKeepMarkup(keepMarkup);
  }

  /** Refuses values that no input could satisfy, before any is read. */
  void check(boolean warmStart) {
    // After an earlier fit, 0 turns its PCA off.
    require(pca == null || pca >= (warmStart ? 0 : 1), "--pca must be 1 or more.");
    vocabulary();
  }

  /** The stop words' file, if the option names neither a rule nor languages. */
  @Nullable String stopWordsFile() {
    String choice = stopWords == null ? "auto" : stopWords.toLowerCase(Locale.ROOT);
    boolean builtIn =
        choice.matches("auto|none")
            || QaVocabulary.languages().containsAll(List.of(choice.split(",", -1)));
    return builtIn ? null : stopWords;
  }

  private QaVocabulary vocabulary() {
    QaVocabulary vocabulary = new QaVocabulary();
    if (minDf != null) {
      OptionNames.set(
          vocabulary,
          "minDF",
          minDf,
          "--min-df must be a number of documents, or a share below 1.");
    }
    if (maxDf != null) {
      OptionNames.set(
          vocabulary,
          "maxDF",
          maxDf,
          "--max-df must be a share up to 1, or a number of documents.");
    }
    if (maxWords != null) {
      OptionNames.set(vocabulary, "maxWords", maxWords, "--max-words must be from 1 to 1,000,000.");
    }
    return vocabulary;
  }

  QaVocabulary vocabulary(Input input) {
    String file = stopWordsFile();
    if (file == null) {
      // Ready tokens are the user's choice already.
      return vocabulary()
          .setStopWords(
              Objects.requireNonNullElse(
                  stopWords, input.content() == Input.Content.TEXT ? "auto" : "none"));
    }
    try {
      return vocabulary()
          .setStopWords("none")
          .setExtraStopWords(
              SideFile.lines(input.table().spark(), file, null).stream()
                  .filter(line -> !line.startsWith("#"))
                  .toArray(String[]::new));
    } catch (UserError e) {
      if (inherited.contains("stop-words")) {
        throw new UserError(
            e.getMessage()
                + " It held the stop words of the earlier fit. Give them with --stop-words, or --stop-words auto.",
            e);
      }
      throw new UserError(
          "%s --stop-words takes a file, auto, none, or any of %s."
              .formatted(e.getMessage(), String.join(", ", QaVocabulary.languages())),
          e);
    }
  }

  /**
   * The library counts the features that have no names, and the options count the file's columns.
   */
  QaPointPreprocessor points(Input input) {
    UnaryOperator<String> feature =
        name -> {
          if (!input.featureNames().isEmpty()
              || input.columnNames().isEmpty()
              || name.equals("auto")) {
            return name;
          }
          int place = input.columnNames().indexOf("column " + name);
          require(
              place >= 0,
              "--log-columns names "
                  + Messages.quote(name)
                  + ", but the numbers are in "
                  + Messages.list(input.columnNames())
                  + ". Give some of those, or auto.");
          return String.valueOf(place + 1);
        };
    return new QaPointPreprocessor()
        .setStandardize(standardize)
        .setPca(pca == null ? 0 : pca)
        .setLogColumns(
            logColumns.stream()
                .filter(unused -> namesAny(logColumns) && input.kind() != Input.Kind.DOCUMENTS)
                .map(feature)
                .toArray(String[]::new));
  }

  /** For a table of categories alone, where {@code --standardize} asks for what is done anyway. */
  void refuseNumberOptions(String reason) {
    refuse("--log-columns", namesAny(logColumns) && !logColumns.equals(List.of("auto")), reason);
    refuse("--pca", reduces(), reason);
  }

  void refuseTableOptions(String reason) {
    refuse("--standardize", standardize, reason);
    refuse("--log-columns", namesAny(logColumns), reason);
    refuse("--categories", namesAny(categories), reason);
  }

  void refusePointOptions(String reason) {
    refuseTableOptions(reason);
    refuse("--pca", reduces(), reason);
  }

  void refuseTextOptions(String reason) {
    refuse("--keep-markup", keepMarkup, reason);
    refuse("--keep-boilerplate", keepBoilerplate, reason);
    refuse("--phrases", phrases, reason);
    refuse("--stop-words", stopWords != null, reason);
    refuse("--min-df", minDf != null, reason);
    refuse("--max-df", maxDf != null, reason);
    refuse("--max-words", maxWords != null, reason);
  }

  void refuseAll(String reason) {
    refusePointOptions(reason);
    refuseTextOptions(reason);
  }

  private void refuse(String option, boolean present, String reason) {
    require(
        !present || inherited.contains(option.substring(2)),
        option + " does not apply: " + reason + ". Leave it out.");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new UserError(message);
    }
  }
}
