package qacluster.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputSettings;
import qacluster.input.InputShape;
import qacluster.ml.QaColumns;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.feature.QaBoilerplateDetector;
import qacluster.ml.feature.QaBoilerplateModel;
import qacluster.ml.feature.QaCategoryEncoder;
import qacluster.ml.feature.QaCategoryModel;
import qacluster.ml.feature.QaPhraseDetector;
import qacluster.ml.feature.QaPhraseModel;
import qacluster.ml.feature.QaVocabulary;
import qacluster.ml.internal.ModelType;
import qacluster.prepare.Steps;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.text.WordBreaker;
import qacluster.table.ColumnStep;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;
import qacluster.table.WordBag;

/**
 * Makes an input ready to cluster. Each step is fitted on the table so far, and then becomes one
 * more of its columns, which the passes compute on their way.
 */
final class Preparation {
  private static final String WORDS = "words";
  private static final String MARKUP = "markup";
  private static final String COUNTS = "counts";
  private static final String TF_IDF = "tfIdf";
  private static final int LISTED_PHRASES = 5;

  private final Input input;
  private final InputOptions reading;
  private final PreparationOptions chosen;
  private final RunLog log;
  private final List<Transformer> stages = new ArrayList<>();

  /** The columns that only lead to another. */
  private final Set<String> interim = new HashSet<>(Set.of(MARKUP));

  private PackedTable table;

  /** The output of the last step. */
  private String column = Input.FEATURES;

  private String countsCol = "";
  private List<String> vocabulary = List.of();

  /** For an input that was read {@link #whileReading so}. */
  Preparation(Input input, InputOptions reading, RunLog log) {
    this.input = input;
    this.reading = reading;
    this.log = log;
    chosen = new PreparationOptions(reading.options);
    table = input.table();
  }

  /** What can be done to a row as it is read: a text becomes its words, and its opening is kept. */
  static RowStep whileReading(InputShape shape, StructType schema, Options options) {
    if (shape.kind() != Input.Kind.DOCUMENTS) {
      return RowStep.keeping(schema);
    }
    int content = schema.fieldIndex(shape.contentCol());
    if (shape.content() == Input.Content.FEATURES) {
      return RowStep.changing(
          schema,
          List.of(),
          new StructType().add(RowLimits.EXCLUDED, DataTypes.BooleanType),
          row -> new Object[] {row.<Vector>getAs(content).numNonzeros() == 0});
    }
    WordBreaker breaker = WordBreaker.of(new PreparationOptions(options).tokenizer());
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

  /** For a model of points, documents become their TF-IDF vectors of length 1. */
  Preparation fit(ModelType model) {
    if (input.content() == Input.Content.EDGES) {
      chosen.refuseAll("the input is an edge list");
    } else if (input.kind() != Input.Kind.DOCUMENTS) {
      chosen.refuseTextOptions("the input is points");
      ofTable(model.newEstimator() instanceof QaDistanceParams);
    } else if (model.features() != ModelType.Features.WORD_COUNTS) {
      chosen.refuseTableOptions("TF-IDF is sparse, and has its own scale");
      count(COUNTS);
      weigh();
    } else if (input.content() != Input.Content.FEATURES) {
      chosen.refuseTableOptions("the input is documents");
      chosen.options().refuse("the input is documents", "pca");
      count(Input.FEATURES);
    } else {
      chosen.refuseAll("the words are counted already");
      vocabulary = input.featureNames();
      stages.add(QaColumns.of(input.dimensions(), vocabulary, true, List.of(), new double[0]));
      requireWords();
    }
    return this;
  }

  private void add(Transformer stage) {
    add(stage, Steps.of(stage));
  }

  private void add(Transformer stage, ColumnStep step) {
    stages.add(stage);
    table = table.with(step);
    interim.add(column);
    column = step.output().name();
  }

  /** Stores the columns, after a step that costs many times what it does to read a row. */
  private void pack(String name) {
    // The report describes the points as they were read, and documents by their counts.
    interim.removeAll(List.of(Input.FEATURES, COUNTS));
    table = table.packedWithout(interim, name);
  }

  private String weightCol() {
    return table.ifPresent(Input.WEIGHT);
  }

  private void ofTable(boolean oneHot) {
    boolean hasCategories = !input.shape().categories().isEmpty();
    if (hasCategories && input.dimensions() == 0) {
      chosen.refuseNumberOptions("the input has only categories");
    } else {
      ofPoints(input.featureNames());
    }
    if (hasCategories) {
      encode(input.dimensions() == 0 ? "" : column, oneHot);
    }
  }

  private void ofPoints(List<String> names) {
    PipelineModel fitted =
        chosen
            .points(input)
            .setWeightCol(weightCol())
            .setImpute(reading.policy() == InputSettings.Policy.IMPUTE)
            .setInputNames(names.toArray(String[]::new))
            .setNoticeListener(log::notice)
            .fitTable(table);
    Stream.of(fitted.stages()).forEach(this::add);
    if (chosen.reduces()) {
      pack("Project the points");
    }
  }

  /** The table has the categories under a prefix, and the saved stage under their own names. */
  private void encode(String numbersCol, boolean oneHot) {
    UnaryOperator<String> plain = text -> text.replace(Input.CATEGORY, "");
    QaCategoryModel model;
    try {
      model =
          new QaCategoryEncoder()
              .setInputCols(input.shape().categoryCols())
              .setFeaturesCol(numbersCol)
              .setOneHot(oneHot)
              .setWeightCol(weightCol())
              .setNoticeListener(notice -> log.notice(plain.apply(notice)))
              .fitTable(table);
    } catch (UserError refusal) {
      throw new UserError(plain.apply(String.valueOf(refusal.getMessage())), refusal);
    }
    if (model.getInputCols().length > 0) {
      List<String> prefixed = model.step().inputs();
      model.setInputCols(
          Stream.of(model.getInputCols())
              .map(name -> name.substring(Input.CATEGORY.length()))
              .toArray(String[]::new));
      ColumnStep step = model.step();
      add(model, new ColumnStep(prefixed, step.output(), step.formula()));
    }
  }

  private void count(String outputCol) {
    if (table.truths(MARKUP) > 0) {
      log.notice(
          "Links and HTML tags are dropped from the text, and entities decoded (--keep-markup).");
    }
    column = wordsCol(input.shape());
    QaVocabulary chooser = chosen.vocabulary(input);
    // Ready tokens are the user's choice already.
    if (input.content() == Input.Content.TEXT) {
      stages.add(chosen.tokenizer().setInputCol(Input.TEXT).setOutputCol(WORDS));
      if (!chosen.options().isOn("keep-boilerplate")) {
        dropBoilerplate();
      }
    }
    if (chosen.options().isOn("phrases")) {
      joinPhrases(chooser);
    }
    CountVectorizerModel counter =
        chooser
            .setInputCol(column)
            .setOutputCol(outputCol)
            .setWeightCol(weightCol())
            .setWarningListener(log::warning)
            .setNoticeListener(log::notice)
            .fitTable(table);
    vocabulary = List.of(counter.vocabulary());
    add(counter);
    table =
        table.with(
            ColumnStep.<Vector>of(
                column,
                RowLimits.EXCLUDED,
                DataTypes.BooleanType,
                counts -> counts.numActives() == 0));
    pack("Count the words");
    requireWords();
  }

  private void dropBoilerplate() {
    QaBoilerplateModel found =
        new QaBoilerplateDetector().setInputCol(column).setWeightCol(weightCol()).fitTable(table);
    if (!found.getPassages().isEmpty()) {
      log.notice(
          "Left out as repeated in many documents (--keep-boilerplate): %s, which summary.json lists."
              .formatted(Messages.count(found.getPassages().size(), "passage")));
      add(found);
    }
  }

  private void joinPhrases(QaVocabulary chooser) {
    QaPhraseModel found =
        new QaPhraseDetector()
            .setStopWords(chooser.getStopWords())
            .setExtraStopWords(chooser.getExtraStopWords())
            .setInputCol(column)
            .setWeightCol(weightCol())
            .fitTable(table);
    List<String> phrases = found.getPhrases();
    log.notice(
        phrases.isEmpty()
            ? "No words follow each other often enough to be a phrase (--phrases)."
            : "Found %s, such as %s (--phrases)."
                .formatted(
                    Messages.count(phrases.size(), "phrase"),
                    Messages.list(phrases.stream().limit(LISTED_PHRASES).toList())));
    add(found);
  }

  private void requireWords() {
    long empty = table.truths(RowLimits.EXCLUDED);
    if (empty == table.count()) {
      throw new UserError("Every document is empty. Check --input and --format.");
    }
    if (empty > 0) {
      log.warning(DataWarnings.withoutWords(empty, table.count()));
    }
  }

  private void weigh() {
    countsCol = COUNTS;
    add(
        InverseFrequencies.fit(table, COUNTS, vocabulary.size())
            .setInputCol(COUNTS)
            .setOutputCol(TF_IDF));
    add(new Normalizer().setInputCol(TF_IDF).setOutputCol(Input.FEATURES));
    log.notice("Each document is clustered as its TF-IDF vector of length 1.");
    if (chosen.reduces()) {
      ofPoints(List.of());
    }
  }

  /** The fitted steps, which are saved with the model. */
  List<Transformer> stages() {
    return stages;
  }

  <T> Optional<T> stage(Class<T> kind) {
    return stages.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** It takes the place of the input's own table. */
  PackedTable table() {
    return table;
  }

  String featuresCol() {
    return column;
  }

  /** The word counts that points were made of; else empty. */
  String countsCol() {
    return countsCol;
  }

  /** The word of each feature; empty for points and for words without names. */
  List<String> vocabulary() {
    return vocabulary;
  }

  /** Those at the end of the features. */
  Categories categories() {
    return Categories.of(table, column);
  }
}
