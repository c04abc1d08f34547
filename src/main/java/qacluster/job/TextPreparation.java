package qacluster.job;

import java.util.List;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.ml.QaColumns;
import qacluster.ml.QaTokenizer;
import qacluster.ml.feature.DocumentSample;
import qacluster.ml.feature.QaBoilerplateDetector;
import qacluster.ml.feature.QaBoilerplateModel;
import qacluster.ml.feature.QaPhraseDetector;
import qacluster.ml.feature.QaPhraseModel;
import qacluster.ml.feature.QaStopWordModel;
import qacluster.ml.feature.QaVocabulary;
import qacluster.prepare.InverseFrequencies;
import qacluster.prepare.Steps;
import qacluster.prepare.text.WordBreaker;
import qacluster.prepare.text.WordCompany;
import qacluster.table.ColumnStep;
import qacluster.table.RowStep;
import qacluster.table.WordBag;

/** Fits the steps from the words of documents to their counts, and on to TF-IDF. */
final class TextPreparation {
  private static final String WORDS = "words";
  private static final String MARKUP = "markup";
  private static final String TF_IDF = "tfIdf";
  private static final String DIRECTIONS = "directions";
  private static final int LISTED_PHRASES = 5;

  private final Input input;
  private final FittedSteps steps;
  private final PreparationOptions chosen;
  private final RunLog log;
  private @Nullable List<String[]> sample;

  /** For an input that was read {@link #whileReading so}. */
  TextPreparation(Input input, FittedSteps steps, PreparationOptions chosen, RunLog log) {
    this.input = input;
    this.steps = steps;
    this.chosen = chosen;
    this.log = log;
  }

  /** What can be done to a row as it is read: a text becomes its words, and its opening is kept. */
  static RowStep whileReading(InputShape shape, StructType schema, PreparationOptions chosen) {
    int content = schema.fieldIndex(shape.contentCol());
    if (shape.content() == Input.Content.FEATURES) {
      return RowStep.changing(
          schema,
          List.of(),
          new StructType().add(RowLimits.EXCLUDED, DataTypes.BooleanType),
          row -> new Object[] {row.<Vector>getAs(content).numNonzeros() == 0});
    }
    WordBreaker breaker = WordBreaker.of(chosen.tokenizer(shape));
    return RowStep.changing(
        schema,
        List.of(shape.contentCol()),
        new StructType()
            .add(Input.TEXT, DataTypes.StringType)
            .add(wordsCol(shape), DataTypes.createArrayType(DataTypes.StringType))
            .add(MARKUP, DataTypes.BooleanType),
        row -> {
          if (row.get(content) instanceof String[] words) {
            return new Object[] {RowLimits.opening(words), WordBag.of(words), false};
          }
          String text = row.getString(content);
          String plain = breaker.plain(text);
          return new Object[] {
            RowLimits.opening(text), WordBag.of(breaker.wordsOfPlain(plain)), !plain.equals(text)
          };
        });
  }

  private static String wordsCol(InputShape shape) {
    return shape.content() == Input.Content.TEXT ? WORDS : Input.TOKENS;
  }

  /** About how many different words are in more than one document. Ask before any step. */
  long recurringWords() {
    if (input.content() == Input.Content.FEATURES) {
      return input.dimensions();
    }
    steps.column = wordsCol(input.shape());
    return WordCompany.frequencies(sample()).values().stream()
        .filter(documents -> documents > 1)
        .count();
  }

  /** For words that are counted already. Returns their names, if they have some. */
  List<String> name() {
    steps.stages.add(
        QaColumns.of(input.dimensions(), input.featureNames(), true, List.of(), new double[0]));
    requireWords();
    return input.featureNames();
  }

  /** Returns the vocabulary. */
  List<String> count(String outputCol) {
    if (steps.table.truths(MARKUP) > 0) {
      log.notice(
          "Links and HTML tags are dropped from the text, and entities decoded (--keep-markup).");
    }
    steps.column = wordsCol(input.shape());
    QaTokenizer tokenizer = chosen.tokenizer(input.shape());
    // Ready tokens and items are the user's choice already.
    boolean prose = input.content() == Input.Content.TEXT && tokenizer.getItemSeparator().isEmpty();
    QaVocabulary chooser = chosen.vocabulary(input, prose);
    if (input.content() == Input.Content.TEXT) {
      steps.stages.add(tokenizer.setInputCol(Input.TEXT).setOutputCol(WORDS));
      if (!prose) {
        log.notice(
            "Each text is a list of whole items, separated by %s (--item-separator)."
                .formatted(Messages.quote(tokenizer.getItemSeparator())));
      } else if (!chosen.options().isOn("keep-boilerplate")) {
        dropBoilerplate();
      }
    }
    if (chosen.options().isOn("phrases")) {
      joinPhrases(chooser);
    }
    separateLanguages(chooser);
    CountVectorizerModel counter =
        chooser
            .setInputCol(steps.column)
            .setOutputCol(outputCol)
            .setWeightCol(steps.weightCol())
            .setNoticeListener(log::notice)
            .fitTable(steps.table, sample);
    steps.add(counter);
    steps.table =
        steps.table.with(
            ColumnStep.<Vector>of(
                outputCol,
                RowLimits.EXCLUDED,
                DataTypes.BooleanType,
                counts -> counts.numActives() == 0));
    steps.pack("Count the words");
    requireWords();
    return List.of(counter.vocabulary());
  }

  /** Of the words as the steps so far leave them. */
  private List<String[]> sample() {
    if (sample == null) {
      sample =
          DocumentSample.of(
              steps.table.rows(steps.column, steps.weightCol()),
              steps.weightCol(),
              DocumentSample.USUAL_WORDS);
    }
    return sample;
  }

  private void edit(Transformer stage) {
    steps.add(stage);
    ColumnStep.Formula edit = Steps.of(stage).formula();
    sample =
        sample == null
            ? null
            : sample.stream().map(words -> (String[]) edit.apply(new Object[] {words})).toList();
  }

  private void dropBoilerplate() {
    QaBoilerplateDetector detector = new QaBoilerplateDetector();
    QaBoilerplateModel found =
        detector.learn(sample()).setInputCol(steps.column).setOutputCol(detector.getOutputCol());
    if (!found.getPassages().isEmpty()) {
      log.notice(
          "Left out as repeated in many documents (--keep-boilerplate): %s, which summary.json lists."
              .formatted(Messages.count(found.getPassages().size(), "passage")));
      edit(found);
    }
  }

  private void joinPhrases(QaVocabulary chooser) {
    QaPhraseModel found =
        new QaPhraseDetector()
            .setStopWords(chooser.getStopWords())
            .setExtraStopWords(chooser.getExtraStopWords())
            .setInputCol(steps.column)
            .setWeightCol(steps.weightCol())
            .fitTable(steps.table);
    List<String> phrases = found.getPhrases();
    log.notice(
        phrases.isEmpty()
            ? "No words follow each other often enough to be a phrase (--phrases)."
            : "Found %s, such as %s (--phrases)."
                .formatted(
                    Messages.count(phrases.size(), "phrase"),
                    Messages.list(phrases.stream().limit(LISTED_PHRASES).toList())));
    edit(found);
  }

  /** With one language, the vocabulary leaves out the stop words at no cost. */
  private void separateLanguages(QaVocabulary chooser) {
    List<String> languages = QaStopWordModel.languages(chooser.getStopWords(), this::sample);
    if (languages.size() > 1) {
      log.notice(
          "Each document loses the stop words of its own language, which is one of %s (--stop-words)."
              .formatted(String.join(", ", languages)));
      edit(QaStopWordModel.of(languages).setInputCol(steps.column).setOutputCol("contentWords"));
      chooser.setStopWords("none");
    } else if (languages.size() == 1 && chosen.options().isOn("keep-boilerplate")) {
      // Otherwise the words of a footer could pass for function words that the list lacks.
      chooser.setStopWords(languages.get(0));
    }
  }

  private void requireWords() {
    long empty = steps.table.truths(RowLimits.EXCLUDED);
    if (empty == steps.table.count()) {
      throw new UserError("Every document is empty. Check --input and --format.");
    }
    if (empty > 0) {
      log.warning(withoutWords(empty, steps.table.count()));
    }
  }

  static String withoutWords(long empty, long documents) {
    return Messages.format(
        "Documents without a known word: %,d of %,d. They keep their rows, with the cluster -1.",
        empty, documents);
  }

  /** From the counts of so many words. */
  void weigh(int words) {
    String countsCol = steps.column;
    steps.add(
        InverseFrequencies.fit(steps.table, countsCol, steps.weightCol(), words)
            .setInputCol(countsCol)
            .setOutputCol(TF_IDF));
    steps.add(
        new Normalizer()
            .setInputCol(TF_IDF)
            .setOutputCol(countsCol.equals(Input.FEATURES) ? DIRECTIONS : Input.FEATURES));
    log.notice("Each document is clustered as its TF-IDF vector of length 1.");
  }
}
