package qacluster.cli;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.ml.EarlierStart;
import qacluster.ml.QaModel;
import qacluster.ml.evaluation.Renumbering;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.pipeline.RowScorer;
import qacluster.pipeline.TypicalRows;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.Views;

/**
 * Starts each row where an earlier model puts it, and afterwards gives the clusters that model's
 * numbers.
 *
 * @param starter the {@code earlier} pipeline, without empty numbers that the search has no label
 *     for
 * @param typicalOnly the fit finds k, and so gives a start only to the rows that are typical of it
 */
record WarmStart(
    SparkSession spark,
    SavedFit fit,
    PipelineModel earlier,
    PipelineModel starter,
    boolean typicalOnly) {
  static final String START = "start";
  static final String SEARCHED_K = "searchedK";
  static final String RETIRED = "retiredClusters";
  private static final String TYPICALITY = "typicality";

  /** For a search with at least k labels. */
  static WarmStart of(SparkSession spark, SavedFit fit, int k) {
    PipelineModel earlier = fit.pipeline(spark);
    boolean findsK = k == EstimatorOptions.AUTO_K;
    if (findsK || k >= fit.k()) {
      return new WarmStart(spark, fit, earlier, earlier, findsK);
    }

    // Any number beyond the k that was searched is one that a subject has left.
    Set<Integer> dropped = fit.retired().stream().limit(fit.k() - k).collect(Collectors.toSet());
    Transformer[] stages = earlier.stages().clone();
    stages[stages.length - 1] =
        modelOf(earlier)
            .renumbered(
                IntStream.range(0, fit.k()).filter(number -> !dropped.contains(number)).toArray());
    return new WarmStart(spark, fit, earlier, new PipelineModel(earlier.uid(), stages), false);
  }

  private static QaModel<?> modelOf(PipelineModel pipeline) {
    return (QaModel<?>) pipeline.stages()[pipeline.stages().length - 1];
  }

  Renumbering numbers(PipelineModel fitted) {
    boolean sameK = !typicalOnly && modelOf(fitted).getK() == fit.searchedK();
    return Renumbering.of(earlier, fitted, Input.FEATURES, fit.retired(), sameK);
  }

  private boolean startsFromShares() {
    return ModelOption.hasTopics(fit.type());
  }

  /** Adds the start while the input is read. Edges get theirs in {@link #completed}. */
  RowStep step(InputShape shape, Remarks remarks) {
    if (shape.content() == Input.Content.EDGES) {
      return RowStep.keeping(shape.schema());
    }
    Scoring scorer = Scoring.of(spark, starter, shape, remarks);
    boolean shares = startsFromShares();
    boolean measured = typicalOnly && !shares;
    return RowStep.changing(
        shape.schema(),
        List.of(),
        new StructType()
            .add(
                START,
                shares ? SQLDataTypes.VectorType() : DataTypes.IntegerType,
                true,
                EarlierStart.of(modelOf(starter)))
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
              new QaPipelineScorer(starter)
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
