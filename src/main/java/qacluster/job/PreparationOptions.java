package qacluster.job;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputSettings;
import qacluster.input.InputShape;
import qacluster.input.files.SideFile;
import qacluster.ml.QaTokenizer;
import qacluster.ml.feature.QaLogarithmModel;
import qacluster.ml.feature.QaVocabulary;
import qacluster.prepare.pipeline.SavedStages;

/**
 * Makes the stages that the options of the preparation ask for, and refuses those that cannot be.
 */
record PreparationOptions(Options options) {
  boolean reduces() {
    return options.get("pca", 0) > 0;
  }

  QaTokenizer tokenizer(InputShape shape) {
    String separator = options.get("item-separator", shape.itemSeparator());
    return new QaTokenizer()
        .setKeepMarkup(options.isOn("keep-markup"))
        .setItemSeparator(separator.equals("none") ? "" : separator);
  }

  InputSettings.Policy policy() {
    return Options.choice("missing", options.get("missing", "keep"), InputSettings.Policy.values());
  }

  /** Whether the categories are a list of columns. */
  boolean namesCategories() {
    return options.texts("categories").stream().anyMatch(name -> !name.equalsIgnoreCase("all"));
  }

  /** Refuses values that no input could satisfy, before any is read. */
  void check() {
    if (options.get("pca", 0) < 0) {
      throw new UserError("--pca must be 1 or more, or 0 for none.");
    }
    vocabulary();
  }

  /** Present if the option names neither a rule nor languages. */
  Optional<String> stopWordsFile() {
    String given = options.get("stop-words", "auto");
    String choice = given.toLowerCase(Locale.ROOT);
    boolean builtIn =
        choice.matches("auto|none")
            || QaVocabulary.languages().containsAll(List.of(choice.split(",", -1)));
    return builtIn ? Optional.empty() : Optional.of(given);
  }

  private QaVocabulary vocabulary() {
    QaVocabulary vocabulary = new QaVocabulary();
    set(vocabulary, "minDF", "a number of documents, or a share below 1");
    set(vocabulary, "maxDF", "a share up to 1, or a number of documents");
    set(vocabulary, "maxWords", "from 1 to 1,000,000");
    return vocabulary;
  }

  private void set(QaVocabulary vocabulary, String parameter, String range) {
    String option = OptionNames.of(parameter);
    Object value = options.get(option);
    if (value != null) {
      OptionNames.set(vocabulary, parameter, value, "--" + option + " must be " + range + ".");
    }
  }

  QaVocabulary vocabulary(Input input, boolean prose) {
    String file = stopWordsFile().orElse(null);
    if (file == null) {
      return vocabulary().setStopWords(options.get("stop-words", prose ? "auto" : "none"));
    }
    try {
      return vocabulary()
          .setStopWords("none")
          .setExtraStopWords(
              SideFile.lines(input.table().spark(), file, options.get("encoding")).stream()
                  .filter(line -> !line.startsWith("#"))
                  .toArray(String[]::new));
    } catch (UserError e) {
      throw new UserError(
          options.gives("stop-words")
              ? "%s --stop-words takes a file, auto, none, or any of %s."
                  .formatted(e.getMessage(), String.join(", ", QaVocabulary.languages()))
              : e.getMessage()
                  + " It held the stop words of the earlier fit. Give them with --stop-words, or --stop-words auto.",
          e);
    }
  }

  /** As the library names them. Empty if the job is to choose. */
  Optional<List<String>> logColumns(Input input, @Nullable SavedStages earlier) {
    List<String> given = options.texts("log-columns");
    if (earlier != null && !options.gives("log-columns")) {
      double[] knees =
          earlier.step(QaLogarithmModel.class).map(QaLogarithmModel::knees).orElse(new double[0]);
      return Optional.of(
          IntStream.range(0, knees.length)
              .filter(
                  place ->
                      knees[place] > 0
                          && (place < input.dimensions() || !earlier.names().isEmpty()))
              .mapToObj(place -> featureName(earlier.names(), place))
              .filter(
                  name ->
                      earlier.names().isEmpty()
                          || input.featureNames().stream().anyMatch(name::equalsIgnoreCase))
              .toList());
    }
    return given.isEmpty()
        ? Optional.empty()
        : Optional.of(
            given.equals(List.of("none"))
                ? List.of()
                : given.stream().map(name -> feature(name, input)).toList());
  }

  /** The library counts the features that have no names from 1. */
  static String featureName(List<String> names, int place) {
    return names.isEmpty() ? String.valueOf(place + 1) : names.get(place);
  }

  /** The library counts the features that have no names, and the options the file's columns. */
  private static String feature(String name, Input input) {
    if (!input.featureNames().isEmpty() || input.columnNames().isEmpty() || name.equals("auto")) {
      return name;
    }
    int place = input.columnNames().indexOf("column " + name);
    if (place < 0) {
      throw new UserError(
          "--log-columns names %s, but the numbers are in %s. Give some of those, or auto."
              .formatted(Messages.quote(name), Messages.list(input.columnNames())));
    }
    return String.valueOf(place + 1);
  }

  /** For a table of categories alone, where {@code --standardize} asks for what is done anyway. */
  void refuseNumberOptions(String reason) {
    if (!options.texts("log-columns").equals(List.of("auto"))) {
      options.refuse(reason, "log-columns");
    }
    options.refuse(reason, "pca");
  }

  void refuseTableOptions(String reason) {
    options.refuse(reason, "standardize", "log-columns", "categories");
  }

  void refuseTextOptions(String reason) {
    options.refuse(reason, "keep-markup", "keep-boilerplate", "phrases", "stop-words");
    options.refuse(reason, "min-df", "max-df", "max-words", "item-separator");
  }

  void refuseAll(String reason) {
    refuseTableOptions(reason);
    options.refuse(reason, "pca");
    refuseTextOptions(reason);
  }
}
