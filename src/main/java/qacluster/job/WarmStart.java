package qacluster.job;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.ml.EarlierStart;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaModel;
import qacluster.ml.evaluation.Renumbering;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.ml.feature.QaProjectionModel;
import qacluster.prepare.pipeline.RowScorer;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.prepare.pipeline.TypicalRows;
import qacluster.table.ColumnStep;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;
import qacluster.table.RowTable;

/**
 * Starts each row where an earlier model puts it, and afterwards gives the clusters that model's
 * numbers.
 *
 * @param starter the {@code earlier} pipeline, without empty numbers that the search has no label
 *     for
 * @param typicalOnly the fit finds k, and so gives a start only to the rows that are typical of it
 */
record WarmStart(QaResult fit, PipelineModel earlier, PipelineModel starter, boolean typicalOnly) {
  static final String START = "start";
  private static final String TYPICALITY = "typicality";

  /** For a search with at least k labels. */
  static WarmStart of(QaResult fit, int k) {
    PipelineModel earlier = fit.model();
    boolean findsK = k == EstimatorOptions.AUTO_K;
    if (findsK || k >= fit.summary().k()) {
      return new WarmStart(fit, earlier, earlier, findsK);
    }

    // Any number beyond the k that was searched is one that a subject has left.
    Set<Integer> dropped =
        fit.summary().retired().stream().limit(fit.summary().k() - k).collect(Collectors.toSet());
    Transformer[] stages = earlier.stages().clone();
    stages[stages.length - 1] =
        modelOf(earlier)
            .renumbered(
                IntStream.range(0, fit.summary().k())
                    .filter(number -> !dropped.contains(number))
                    .toArray());
    return new WarmStart(fit, earlier, new PipelineModel(earlier.uid(), stages), false);
  }

  private static QaModel<?> modelOf(PipelineModel pipeline) {
    return (QaModel<?>) pipeline.stages()[pipeline.stages().length - 1];
  }

  Renumbering numbers(PipelineModel fitted) {
    boolean sameK = !typicalOnly && modelOf(fitted).getK() == fit.summary().searchedK();
    return Renumbering.of(earlier, fitted, FittedSteps.READ, fit.summary().retired(), sameK);
  }

  /** Those that the earlier fit made along with its model. */
  void passOnChoices(Options options) {
    if (modelOf(earlier) instanceof QaDistanceParams measured
        && measured.getDistanceMeasure().equals("cosine")) {
      options.chosen.put("distance", "cosine");
    }
    SavedStages saved = SavedStages.of(earlier);
    saved
        .step(PCAModel.class)
        .map(pca -> pca.pc().numCols())
        .or(
            () ->
                saved
                    .step(QaProjectionModel.class)
                    .map(
                        pca ->
                            pca.project(Vectors.sparse(saved.size(), new int[0], new double[0]))
                                .size()))
        .ifPresent(components -> options.chosen.put("pca", components));
  }

  private boolean startsFromShares() {
    return fit.summary().modelType().hasTopics();
  }

  /** Adds the start while the input is read. Edges get theirs in {@link #completed}. */
  RowStep step(SparkSession spark, InputShape shape, Remarks remarks) {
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
            scored.isEmpty() || scored.hasGap()
                ? null
                : shares ? model.memberships(scored.features()) : model.predict(scored.features()),
            measured ? TypicalRows.typicality(model, scored.features()) : null
          };
        });
  }

  /** Adds what only all rows together can tell. */
  RowTable completed(PackedTable table, Input input) {
    if (input.content() == Input.Content.EDGES) {
      return RowTable.of(
          new QaPipelineScorer(starter)
              .setVertexCol(Input.SRC)
              .setInitialCol(START)
              .transform(table.toDataset()));
    }
    if (!typicalOnly || startsFromShares()) {
      return table;
    }
    TypicalRows typical = TypicalRows.among(table.rows(START, TYPICALITY));
    return table.with(
        new ColumnStep(
            List.of(START, TYPICALITY),
            DataTypes.createStructField(START, DataTypes.IntegerType, true),
            values ->
                typical.start(
                    (Integer) values[0],
                    ((Double) Objects.requireNonNull(values[1])).floatValue())));
  }
}
