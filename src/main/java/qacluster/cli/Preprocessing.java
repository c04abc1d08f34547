package qacluster.cli;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.Metadata;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.InputSettings.Policy;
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
 * @param vocabulary the word of each feature; empty for points and for words without names
 */
record Preprocessing(
    List<Transformer> stages,
    Dataset<Row> rows,
    String featuresCol,
    List<String> vocabulary,
    List<String> notices) {
  private static final String WORDS = "words";

  static Preprocessing fit(Input input, InputOptions options) {
    PreprocessingOptions chosen = options.preprocessing;
    if (input.content() == Input.Content.EDGES) {
      chosen.refuseAll("the input is an edge list");
      return new Preprocessing(
          List.of(), input.rows().persist(), Input.FEATURES, List.of(), List.of());
    }
    if (input.kind() != Input.Kind.DOCUMENTS) {
      chosen.refuseTextOptions("the input is points");
      return ofPoints(input, options);
    }
    chosen.refusePointOptions("the input is documents");
    if (input.content() != Input.Content.FEATURES) {
      return ofWords(input, chosen);
    }
    chosen.refuseTextOptions("the words are counted already");
    QaColumns columns =
        QaColumns.of(input.dimensions(), input.featureNames(), true, List.of(), new double[0]);
    return ofCounts(input, List.of(columns), input.rows(), input.featureNames(), new ArrayList<>());
  }

  private static Preprocessing ofPoints(Input input, InputOptions options) {
    List<String> notices = new ArrayList<>();
    QaPointPreprocessor steps =
        options
            .preprocessing
            .points()
            .setImpute(options.policy() == Policy.IMPUTE)
            .setInputNames(input.featureNames().toArray(String[]::new))
            .setMissingValues(options.missingValues().toArray(String[]::new))
            .setNoticeListener(notice -> notices.add(OptionNames.translate(notice)));
    PipelineModel fitted = OptionNames.translating(() -> steps.fit(input.rows()));
    // The reader has checked the sizes, which is all that a lone QaColumns would do.
    Dataset<Row> rows =
        fitted.stages().length == 1 && !steps.getImpute()
            ? input.rows()
            : fitted.transform(input.rows());
    rows = steps.getPca() > 0 ? rows.drop("standardized") : rows;
    return new Preprocessing(
        List.of(fitted.stages()), rows.persist(), steps.getOutputCol(), List.of(), notices);
  }

  private static Preprocessing ofWords(Input input, PreprocessingOptions options) {
    List<Transformer> stages = new ArrayList<>();
    Dataset<Row> rows = input.rows();
    String wordsCol = Input.TOKENS;
    if (input.content() == Input.Content.TEXT) {
      wordsCol = WORDS;
      stages.add(new QaTokenizer().setInputCol(Input.TEXT).setOutputCol(wordsCol));
      rows = stages.get(0).transform(rows);
    }
    List<String> notices = new ArrayList<>();
    QaVocabulary vocabulary =
        options
            .vocabulary(input)
            .setInputCol(wordsCol)
            .setNoticeListener(notice -> notices.add(OptionNames.translate(notice)));
    // The words are read twice, to choose and to count them. What memory cannot hold goes to disk.
    Dataset<Row> words = rows.persist();
    try {
      CountVectorizerModel counter = OptionNames.translating(() -> vocabulary.fit(words));
      stages.add(counter);
      return ofCounts(
          input,
          stages,
          counter.transform(words).drop(WORDS),
          List.of(counter.vocabulary()),
          notices);
    } finally {
      words.unpersist();
    }
  }

  private static Preprocessing ofCounts(
      Input input,
      List<Transformer> stages,
      Dataset<Row> counted,
      List<String> vocabulary,
      List<String> notices) {
    // MLlib attaches a description of every word to the column, which each later task would carry.
    Dataset<Row> rows = counted.withMetadata(Input.FEATURES, Metadata.empty()).persist();
    long empty =
        rows.select(Input.FEATURES)
            .javaRDD()
            .filter(row -> row.<Vector>getAs(0).numNonzeros() == 0)
            .count();
    if (empty == input.count()) {
      rows.unpersist();
      throw new UserError("Every document is empty. Check --input and --format.");
    }
    if (empty > 0) {
      notices.add(
          Messages.format(
              "Documents without a word to count: %,d of %,d. They keep their rows in the result.",
              empty, input.count()));
    }
    return new Preprocessing(stages, rows, Input.FEATURES, vocabulary, notices);
  }
}
