package qacluster.job;

import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.ml.QaModel;
import qacluster.prepare.pipeline.RowScorer;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.table.BroadcastValue;
import qacluster.table.RowStep;

/** Scores the rows of an input with a saved pipeline, whose names or words it matches. */
record Scoring(BroadcastValue<RowScorer> scorer, int content, int[] categories)
    implements Serializable {
  static Scoring of(SparkSession spark, PipelineModel pipeline, InputShape shape, Remarks remarks) {
    SavedStages saved = SavedStages.of(pipeline);
    RowScorer scorer =
        shape.content() == Input.Content.FEATURES
            ? RowScorer.ofVectors(
                saved,
                shape.featureNames(),
                shape.dimensions(),
                shape.openEnded(),
                shape.categories(),
                remarks::notice)
            : RowScorer.ofWords(saved, shape.content() == Input.Content.TEXT);
    return new Scoring(
        new BroadcastValue<>(spark, scorer),
        shape.schema().fieldIndex(shape.contentCol()),
        Stream.of(shape.categoryCols()).mapToInt(shape.schema()::fieldIndex).toArray());
  }

  RowScorer.Scored score(Row row) {
    return scorer.value().score(row.get(content), RowStep.values(row, categories));
  }

  QaModel<?> model() {
    return scorer.value().model();
  }
}
