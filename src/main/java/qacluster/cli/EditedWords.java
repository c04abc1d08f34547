package qacluster.cli;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.Remarks;
import qacluster.ml.feature.QaBoilerplateDetector;
import qacluster.ml.feature.QaBoilerplateModel;
import qacluster.ml.feature.QaPhraseDetector;
import qacluster.ml.feature.QaPhraseModel;
import qacluster.ml.feature.QaVocabulary;
import qacluster.ml.feature.QaWordEstimator;
import qacluster.ml.feature.QaWordModel;
import qacluster.prepare.text.WordEdit;
import qacluster.table.BroadcastValue;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;
import qacluster.table.Views;
import qacluster.table.WordBag;

/**
 * Documents without their boilerplate, and with their phrases joined.
 *
 * @param stages the fitted steps that changed the words, each from the column of the one before
 * @param table the rows, whose column of words keeps its name
 */
record EditedWords(List<QaWordModel<?>> stages, PackedTable table) {

  private static final int LISTED_PHRASES = 5;

  static EditedWords of(
      Input input,
      String column,
      QaVocabulary vocabulary,
      PreprocessingOptions options,
      Remarks remarks) {
    EditedWords edited = new EditedWords(List.of(), input.table());
    // Ready tokens are the user's choice already.
    if (input.content() == Input.Content.TEXT && !options.keepsBoilerplate()) {
      QaBoilerplateModel found = edited.fit(new QaBoilerplateDetector(), column);
      List<String> passages = found.getPassages();
      if (!passages.isEmpty()) {
        remarks.notice(
            "Left out as repeated in many documents (--keep-boilerplate): %s, which summary.json lists."
                .formatted(Messages.count(passages.size(), "passage")));
        edited = edited.by(found, column);
      }
    }
    if (options.joinsPhrases()) {
      QaPhraseModel found =
          edited.fit(
              new QaPhraseDetector()
                  .setStopWords(vocabulary.getStopWords())
                  .setExtraStopWords(vocabulary.getExtraStopWords()),
              column);
      List<String> phrases = found.getPhrases();
      remarks.notice(
          phrases.isEmpty()
              ? "No words follow each other often enough to be a phrase (--phrases)."
              : "Found %s, such as %s (--phrases)."
                  .formatted(
                      Messages.count(phrases.size(), "phrase"),
                      Messages.list(phrases.stream().limit(LISTED_PHRASES).toList())));
      edited = edited.by(found, column);
    }
    return edited;
  }

  /** Joins the stages to a pipeline's column of words, and returns the column that they end in. */
  String connect(String wordsCol) {
    String column = wordsCol;
    for (QaWordModel<?> stage : stages) {
      column = stage.setInputCol(column).getOutputCol();
    }
    return column;
  }

  private <M extends QaWordModel<M>> M fit(QaWordEstimator<?, M> estimator, String column) {
    estimator.setInputCol(column).setWeightCol(table.ifPresent(Input.WEIGHT));
    return OptionNames.translating(() -> estimator.fit(Views.of(table)));
  }

  private EditedWords by(QaWordModel<?> stage, String column) {
    BroadcastValue<WordEdit> edit = new BroadcastValue<>(table.spark(), stage.edit());
    int place = table.schema().fieldIndex(column);
    return new EditedWords(
        Stream.concat(stages.stream(), Stream.of(stage)).toList(),
        table.replacedBy(
            RowStep.changing(
                table.schema(),
                List.of(column),
                new StructType().add(table.schema().apply(column)),
                row ->
                    new Object[] {
                      WordBag.of(edit.value().apply(row.<WordBag>getAs(place).words()))
                    }),
            "Edit the words"));
  }
}
