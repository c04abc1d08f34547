package qacluster.cli;

import java.util.List;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.io.Input;
import qacluster.io.InputShape;
import qacluster.io.Remarks;
import qacluster.ml.QaModel;
import qacluster.ml.QaModelType;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.pipeline.RowScorer;
import qacluster.pipeline.TypicalRows;
import qacluster.rows.PackedTable;
import qacluster.rows.RowStep;
import qacluster.rows.RowTable;
import qacluster.rows.Views;

/**
 * Starts each row where an earlier model puts it, which keeps that model's cluster numbers.
 *
 * @param typicalOnly the fit finds k, and so gives a number only to the rows that are typical of it
 */
record WarmStart(SparkSession spark, PipelineModel earlier, boolean typicalOnly) {
  static final String START = "start";
  private static final String TYPICALITY = "typicality";

  QaModel<?> model() {
    return (QaModel<?>) earlier.stages()[earlier.stages().length - 1];
  }

  private boolean startsFromShares() {
    return ModelOption.hasTopics(QaModelType.of(model()));
  }

  /** Adds the start while the input is read. Edges get theirs in {@link #completed}. */
  RowStep step(InputShape shape, Remarks remarks) {
    if (shape.content() == Input.Content.EDGES) {
      return RowStep.keeping(shape.schema());
    }
    Scoring scorer = Scoring.of(spark, earlier, shape, remarks);
    boolean shares = startsFromShares();
    boolean measured = typicalOnly && !shares;
    return RowStep.changing(
        shape.schema(),
        List.of(),
        new StructType()
            .add(START, shares ? SQLDataTypes.VectorType() : DataTypes.IntegerType)
            .add(TYPICALITY, DataTypes.DoubleType),
        row -> {
          RowScorer.Scored scored = scorer.score(row);
          QaModel<?> model = scorer.model();
          return new @Nullable Object[] {
            scored.isEmpty()
                ? null
                : shares ? model.memberships(scored.features()) : model.predict(scored.features()),
            measured ? TypicalRows.typicality(model, scored.features()) : null
          };
        });
  }

  /** For what only all rows together can tell. */
  Dataset<Row> completed(Dataset<Row> rows, Input input) {
    if (input.content() == Input.Content.EDGES) {
      return OptionNames.translating(
          () ->
              new QaPipelineScorer(earlier)
                  .setVertexCol(Input.SRC)
                  .setInitialCol(START)
                  .transform(rows));
    }
    if (!typicalOnly || startsFromShares()) {
      return rows;
    }
    PackedTable table = (PackedTable) RowTable.of(rows);
    TypicalRows typical = TypicalRows.among(table.rows(START, TYPICALITY));
    int start = table.schema().fieldIndex(START);
    int typicality = table.schema().fieldIndex(TYPICALITY);
    return Views.of(
        table.replacedBy(
            RowStep.changing(
                table.schema(),
                List.of(START, TYPICALITY),
                new StructType().add(START, DataTypes.IntegerType),
                row ->
                    new @Nullable Object[] {
                      typical.start(row.getAs(start), (float) row.getDouble(typicality))
                    }),
            "Keep the typical starts"));
  }
}
