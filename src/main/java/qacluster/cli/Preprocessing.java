package qacluster.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputSettings.Policy;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.ml.QaColumns;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.feature.QaPointPreprocessor;
import qacluster.ml.feature.QaVocabulary;
import qacluster.ml.internal.ModelType;
import qacluster.pipeline.VectorStep;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.text.WordBreaker;
import qacluster.prepare.text.WordCounter;
import qacluster.table.BroadcastValue;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;
import qacluster.table.Views;
import qacluster.table.WordBag;

/**
 * An input made ready to cluster.
 *
 * @param stages the fitted steps, which are saved with the model
 * @param table the input's rows with the column {@code featuresCol}, in place of the input's own
 *     table
 * @param countsCol the word counts that points were made of; else empty
 * @param vocabulary the word of each feature; empty for points and for words without names
 */
record Preprocessing(
    List<Transformer> stages,
    PackedTable table,
    String featuresCol,
    String countsCol,
    List<String> vocabulary,
    Remarks remarks) {
  private static final String WORDS = "words";
  private static final String MARKUP = "markup";
  private static final String COUNTS = "counts";
  private static final String TF_IDF = "tfIdf";

  /** What can be done to a row as it is read: a text becomes its words, and its opening is kept. */
  static RowStep whileReading(InputShape shape, StructType schema, PreprocessingOptions options) {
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
    WordBreaker breaker = WordBreaker.of(options.tokenizer());
    return RowStep.changing(
        schema,
        List.of(shape.contentCol()),
        new StructType()
            .add(Input.TEXT, DataTypes.StringType)
            .add(WORDS, DataTypes.createArrayType(DataTypes.StringType))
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

  /**
   * For an input that was read {@link #whileReading so}. For a model of points, documents become
   * their TF-IDF vectors of length 1.
   */
  static Preprocessing fit(Input input, InputOptions options, ModelType model) {
    PreprocessingOptions chosen = options.preprocessing;
    if (input.content() == Input.Content.EDGES) {
      chosen.refuseAll("the input is an edge list");
      return new Preprocessing(
          List.of(), input.table(), Input.FEATURES, "", List.of(), new Remarks());
    }
    if (input.kind() != Input.Kind.DOCUMENTS) {
      chosen.refuseTextOptions("the input is points");
      return ofTable(input, options, model);
    }
    if (ModelOption.inputKind(model) != Input.Kind.DOCUMENTS) {
      chosen.refuseTableOptions("TF-IDF is sparse, and has its own scale");
      return ofWords(input, chosen, COUNTS).weighted(input, options);
    }
    chosen.refusePointOptions("the input is documents");
    if (input.content() != Input.Content.FEATURES) {
      return ofWords(input, chosen, Input.FEATURES);
    }
    chosen.refuseTextOptions("the words are counted already");
    QaColumns columns =
        QaColumns.of(input.dimensions(), input.featureNames(), true, List.of(), new double[0]);
    return ofCounts(
        List.of(columns), input.table(), Input.FEATURES, input.featureNames(), new Remarks());
  }

  /** Those at the end of the features. */
  Categories categories() {
    return Categories.of(table, featuresCol);
  }

  <T> Optional<T> stage(Class<T> kind) {
    return stages.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  private static Preprocessing ofTable(Input input, InputOptions options, ModelType model) {
    if (input.shape().categories().isEmpty()) {
      return ofPoints(input.table(), input.featureNames(), input, options);
    }
    if (input.dimensions() == 0) {
      options.preprocessing.refuseNumberOptions("the input has only categories");
    }
    Preprocessing numbers =
        input.dimensions() > 0
            ? ofPoints(input.table(), input.featureNames(), input, options)
            : new Preprocessing(List.of(), input.table(), "", "", List.of(), new Remarks());
    return CategoryEncoding.added(
        numbers, input.shape(), model.newEstimator() instanceof QaDistanceParams);
  }

  private static Preprocessing ofPoints(
      PackedTable points, List<String> names, Input input, InputOptions options) {
    Remarks remarks = new Remarks();
    QaPointPreprocessor steps =
        options
            .preprocessing
            .points(input)
            .setWeightCol(points.ifPresent(Input.WEIGHT))
            .setImpute(options.policy() == Policy.IMPUTE)
            .setInputNames(names.toArray(String[]::new))
            .setMissingValues(options.missingValues().toArray(String[]::new))
            .setNoticeListener(notice -> remarks.notice(OptionNames.translate(notice)));
    List<Transformer> stages =
        List.of(OptionNames.translating(() -> steps.fit(Views.of(points))).stages());
    // The reader has checked the sizes, which is all that a lone QaColumns would do.
    PackedTable rows =
        stages.size() == 1 && !steps.getImpute()
            ? points
            : points.replacedBy(
                prepared(points, stages, steps.getOutputCol()), "Prepare the points");
    return new Preprocessing(stages, rows, steps.getOutputCol(), "", List.of(), remarks);
  }

  /** The report describes the points as the first stage completes them, so those are kept too. */
  private static RowStep prepared(PackedTable points, List<Transformer> stages, String outputCol) {
    int features = points.schema().fieldIndex(Input.FEATURES);
    VectorStep completed = VectorStep.of(stages.subList(0, 1));
    BroadcastValue<VectorStep> rest =
        new BroadcastValue<>(points.spark(), VectorStep.of(stages.subList(1, stages.size())));
    StructType added = new StructType().add(Input.FEATURES, SQLDataTypes.VectorType());
    return RowStep.changing(
        points.schema(),
        List.of(Input.FEATURES),
        stages.size() == 1 ? added : added.add(outputCol, SQLDataTypes.VectorType()),
        row -> {
          Vector point = completed.apply(row.getAs(features));
          return new Object[] {point, rest.value().apply(point)};
        });
  }

  private Preprocessing weighted(Input input, InputOptions options) {
    List<Transformer> weighting =
        List.of(
            InverseFrequencies.fit(table, COUNTS, vocabulary.size())
                .setInputCol(COUNTS)
                .setOutputCol(TF_IDF),
            new Normalizer().setInputCol(TF_IDF).setOutputCol(Input.FEATURES));
    VectorStep unit = VectorStep.of(weighting);
    int counts = table.schema().fieldIndex(COUNTS);
    Preprocessing points =
        ofPoints(
            table.replacedBy(
                RowStep.changing(
                    table.schema(),
                    List.of(),
                    new StructType().add(Input.FEATURES, SQLDataTypes.VectorType()),
                    row -> new Object[] {unit.apply(row.getAs(counts))}),
                "Weigh the words"),
            List.of(),
            input,
            options);
    remarks.notice("Each document is clustered as its TF-IDF vector of length 1.");
    points.remarks.notices().forEach(remarks::notice);
    List<Transformer> all = new ArrayList<>(stages);
    all.addAll(weighting);
    // A lone QaColumns would add nothing.
    all.addAll(points.stages.size() > 1 ? points.stages : List.of());
    return new Preprocessing(all, points.table, points.featuresCol, COUNTS, vocabulary, remarks);
  }

  private static Preprocessing ofWords(
      Input input, PreprocessingOptions options, String countsCol) {
    Remarks remarks = new Remarks();
    if (input.table().truths(MARKUP) > 0) {
      remarks.notice(
          "Links and HTML tags are dropped from the text, and entities decoded (--keep-markup).");
    }
    QaVocabulary chooser =
        options
            .vocabulary(input)
            .setInputCol(WORDS)
            .setOutputCol(countsCol)
            .setWeightCol(input.table().ifPresent(Input.WEIGHT))
            .setWarningListener(warning -> remarks.warn(OptionNames.translate(warning)))
            .setNoticeListener(notice -> remarks.notice(OptionNames.translate(notice)));
    EditedWords edited = EditedWords.of(input, WORDS, chooser, options, remarks);
    PackedTable words = edited.table();
    CountVectorizerModel chosen = OptionNames.translating(() -> chooser.fit(Views.of(words)));
    List<String> vocabulary = List.of(chosen.vocabulary());
    BroadcastValue<WordCounter> counter =
        new BroadcastValue<>(words.spark(), new WordCounter(vocabulary));
    int place = words.schema().fieldIndex(WORDS);
    WordBag.Lookup<int[]> numbering = new WordBag.Lookup<>();
    PackedTable counts =
        words.replacedBy(
            RowStep.changing(
                words.schema(),
                List.of(WORDS, MARKUP),
                new StructType()
                    .add(countsCol, SQLDataTypes.VectorType())
                    .add(RowLimits.EXCLUDED, DataTypes.BooleanType),
                row -> {
                  WordBag bag = row.getAs(place);
                  Vector counted =
                      counter
                          .value()
                          .count(bag.numbers, numbering.of(bag, counter.value()::numbersOf));
                  return new Object[] {counted, counted.numActives() == 0};
                }),
            "Count the words");
    boolean text = input.content() == Input.Content.TEXT;
    List<Transformer> stages = new ArrayList<>();
    if (text) {
      stages.add(options.tokenizer().setInputCol(Input.TEXT).setOutputCol(WORDS));
    }
    stages.addAll(edited.stages());
    stages.add(chosen.setInputCol(edited.connect(text ? WORDS : Input.TOKENS)));
    return ofCounts(stages, counts, countsCol, vocabulary, remarks);
  }

  private static Preprocessing ofCounts(
      List<Transformer> stages,
      PackedTable counts,
      String countsCol,
      List<String> vocabulary,
      Remarks remarks) {
    long empty = counts.truths(RowLimits.EXCLUDED);
    if (empty == counts.count()) {
      throw new UserError("Every document is empty. Check --input and --format.");
    }
    if (empty > 0) {
      remarks.warn(DataWarnings.withoutWords(empty, counts.count()));
    }
    return new Preprocessing(stages, counts, countsCol, "", vocabulary, remarks);
  }
}
