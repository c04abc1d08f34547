package qacluster.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.InputSettings.Policy;
import qacluster.io.Remarks;
import qacluster.ml.QaColumns;
import qacluster.ml.QaTokenizer;
import qacluster.ml.feature.QaPointPreprocessor;
import qacluster.ml.feature.QaVocabulary;

/**
 * An input made ready to cluster.
 *
 * @param stages the fitted steps, which are saved with the model
 * @param rows the input's rows with the column {@code featuresCol}; persisted, for the caller to
 *     release
 * @param countsCol the word counts that points were made of; else empty
 * @param vocabulary the word of each feature; empty for points and for words without names
 */
record Preprocessing(
    List<Transformer> stages,
    Dataset<Row> rows,
    String featuresCol,
    String countsCol,
    List<String> vocabulary,
    Remarks remarks) {
  private static final String WORDS = "words";

  private static final String COUNTS = "counts";
  private static final String TF_IDF = "tfIdf";

  /** With {@code asPoints}, documents become their TF-IDF vectors of length 1. */
  static Preprocessing fit(Input input, InputOptions options, boolean asPoints) {
    PreprocessingOptions chosen = options.preprocessing;
    if (input.content() == Input.Content.EDGES) {
      chosen.refuseAll("the input is an edge list");
      return new Preprocessing(
          List.of(), input.rows().persist(), Input.FEATURES, "", List.of(), new Remarks());
    }
    if (input.kind() != Input.Kind.DOCUMENTS) {
      chosen.refuseTextOptions("the input is points");
      return ofPoints(input.rows(), input.featureNames(), options);
    }
    if (asPoints) {
      chosen.refuseStandardizing("TF-IDF is sparse, and has its own scale");
      return ofWords(input, chosen, COUNTS).weighted(options);
    }
    chosen.refusePointOptions("the input is documents");
    if (input.content() != Input.Content.FEATURES) {
      return ofWords(input, chosen, Input.FEATURES);
    }
    chosen.refuseTextOptions("the words are counted already");
    QaColumns columns =
        QaColumns.of(input.dimensions(), input.featureNames(), true, List.of(), new double[0]);
    return ofCounts(
        input, List.of(columns), input.rows(), Input.FEATURES, input.featureNames(), new Remarks());
  }

  private static Preprocessing ofPoints(
      Dataset<Row> points, List<String> names, InputOptions options) {
    Remarks remarks = new Remarks();
    QaPointPreprocessor steps =
        options
            .preprocessing
            .points()
            .setWeightCol(weightCol(points))
            .setImpute(options.policy() == Policy.IMPUTE)
            .setInputNames(names.toArray(String[]::new))
            .setMissingValues(options.missingValues().toArray(String[]::new))
            .setNoticeListener(notice -> remarks.notice(OptionNames.translate(notice)));
    PipelineModel fitted = OptionNames.translating(() -> steps.fit(points));
    // The reader has checked the sizes, which is all that a lone QaColumns would do.
    Dataset<Row> rows =
        fitted.stages().length == 1 && !steps.getImpute() ? points : fitted.transform(points);
    rows = steps.getPca() > 0 ? rows.drop("standardized") : rows;
    return new Preprocessing(
        List.of(fitted.stages()), rows.persist(), steps.getOutputCol(), "", List.of(), remarks);
  }

  private static String weightCol(Dataset<Row> rows) {
    return List.of(rows.columns()).contains(Input.WEIGHT) ? Input.WEIGHT : "";
  }

  static Column weights(Dataset<Row> rows) {
    return weightCol(rows).isEmpty() ? functions.lit(1.0) : functions.col(Input.WEIGHT);
  }

  private Preprocessing weighted(InputOptions options) {
    List<Transformer> all = new ArrayList<>(stages);
    IDFModel idf =
        InverseFrequencies.fit(rows.select(functions.col(COUNTS), weights(rows)), vocabulary.size())
            .setInputCol(COUNTS)
            .setOutputCol(TF_IDF);
    Normalizer unit = new Normalizer().setInputCol(TF_IDF).setOutputCol(Input.FEATURES);
    Collections.addAll(all, idf, unit);
    Preprocessing points =
        ofPoints(
            unit.transform(idf.transform(rows))
                .drop(TF_IDF)
                .withMetadata(Input.FEATURES, Metadata.empty()),
            List.of(),
            options);
    remarks.notice("Each document is clustered as its TF-IDF vector of length 1.");
    points.remarks.notices().forEach(remarks::notice);
    // A lone QaColumns would add nothing.
    all.addAll(points.stages.size() > 1 ? points.stages : List.of());
    return new Preprocessing(all, points.rows, points.featuresCol, COUNTS, vocabulary, remarks);
  }

  private static Preprocessing ofWords(
      Input input, PreprocessingOptions options, String countsCol) {
    List<Transformer> stages = new ArrayList<>();
    Dataset<Row> rows = input.rows();
    String wordsCol = Input.TOKENS;
    if (input.content() == Input.Content.TEXT) {
      wordsCol = WORDS;
      stages.add(options.tokenizer().setInputCol(Input.TEXT).setOutputCol(wordsCol));
      rows = stages.get(0).transform(rows);
    }
    Remarks remarks = new Remarks();
    QaVocabulary vocabulary =
        options
            .vocabulary(input)
            .setInputCol(wordsCol)
            .setOutputCol(countsCol)
            .setWeightCol(weightCol(rows))
            .setWarningListener(warning -> remarks.warn(OptionNames.translate(warning)))
            .setNoticeListener(notice -> remarks.notice(OptionNames.translate(notice)));
    // The words are read twice, to choose and to count them. What memory cannot hold goes to disk.
    Dataset<Row> words = rows.persist();
    try {
      if (input.content() == Input.Content.TEXT
          && !options.tokenizer().getKeepMarkup()
          && !words
              .select(Input.TEXT)
              .javaRDD()
              .filter(row -> QaTokenizer.hasMarkup(row.getString(0)))
              .isEmpty()) {
        remarks.notice(
            "Links and HTML tags are dropped from the text, and entities decoded (--keep-markup).");
      }
      CountVectorizerModel counter = OptionNames.translating(() -> vocabulary.fit(words));
      stages.add(counter);
      return ofCounts(
          input,
          stages,
          counter.transform(words).drop(WORDS),
          countsCol,
          List.of(counter.vocabulary()),
          remarks);
    } finally {
      words.unpersist();
    }
  }

  private static Preprocessing ofCounts(
      Input input,
      List<Transformer> stages,
      Dataset<Row> counted,
      String countsCol,
      List<String> vocabulary,
      Remarks remarks) {
    // MLlib attaches a description of every word to the column, which each later task would carry.
    UDF1<Vector, Boolean> isEmpty = counts -> counts.numNonzeros() == 0;
    Dataset<Row> rows =
        counted
            .withMetadata(countsCol, Metadata.empty())
            .withColumn(
                RowLimits.EXCLUDED,
                functions.udf(isEmpty, DataTypes.BooleanType).apply(functions.col(countsCol)))
            .persist();
    long empty = rows.select(RowLimits.EXCLUDED).javaRDD().filter(row -> row.getBoolean(0)).count();
    if (empty == input.count()) {
      rows.unpersist();
      throw new UserError("Every document is empty. Check --input and --format.");
    }
    if (empty > 0) {
      remarks.warn(Doubts.withoutWords(empty, input.count()));
    }
    return new Preprocessing(stages, rows, countsCol, "", vocabulary, remarks);
  }
}
