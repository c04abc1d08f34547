package qacluster.ml.evaluation;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.ml.QaClusterGeometry;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.QaTopicModel;
import qacluster.ml.internal.Columns;
import qacluster.pipeline.RowScorer;
import qacluster.pipeline.SavedStages;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.table.BroadcastValue;
import qacluster.table.OrderedReduction;
import qacluster.table.RowTable;
import scala.Tuple2;

/** Compares a fit with the one that it started from: by words, by vertices or by centres. */
record WarmStart(FittedPipeline earlier, FittedPipeline current) {
  WarmStart {
    if (earlier.model().getClass() != current.model().getClass()
        || earlier.clustersWords() != current.clustersWords()) {
      throw new UserError(
          "The two pipelines differ in their model or their kind of input. Give two that are alike.");
    }
  }

  private boolean isGraph() {
    return current.model() instanceof QaSpectralClusteringModel cut && !cut.getSrcCol().isEmpty();
  }

  /** {@code featuresCol} has the points before any preparing; only points ask for it. */
  DriftMeasure measure(Dataset<Row> rows, String featuresCol) {
    if (current.clustersWords()) {
      return new WordDrift(
          earlier.words(rows.sparkSession()),
          current.words(rows.sparkSession()),
          squaresPerMass(rows));
    }
    return isGraph()
        ? ofVertices(rows)
        : new CentreDrift(earlier.model(), inEarlierView(RowTable.of(rows), featuresCol));
  }

  /** One pass, for the moments of each cluster's rows as the earlier model sees them. */
  private List<ColumnMoments> inEarlierView(RowTable table, String featuresCol) {
    QaModel<?> model = current.model();
    String encodedCol = ReportData.encodedCol(table, model, featuresCol);
    Categories categories = Categories.of(table, encodedCol);
    int numbers = ReportData.numbers(table, featuresCol);
    SavedStages saved =
        SavedStages.of(
            new PipelineModel(
                earlier.model().uid(),
                Stream.concat(earlier.steps().stream(), Stream.of(earlier.model()))
                    .toArray(Transformer[]::new)));
    EarlierView view =
        new EarlierView(
            new BroadcastValue<>(
                table.spark(),
                RowScorer.ofVectors(
                    saved, current.columnNames(), numbers, true, categories.names(), notice -> {})),
            numbers,
            categories,
            EarlierView.usesCosine(earlier.model()),
            EarlierView.length(model.getK()));
    return ColumnMoments.ofEachCluster(
        table,
        model.getK(),
        model.getPredictionCol(),
        ReportData.weightCol(model),
        List.of(table.ifPresent(featuresCol), encodedCol),
        row -> view.of(vector(row, 0), vector(row, 1)));
  }

  /** One pass over the documents' vectors. The mass is their tokens, or for points their weight. */
  private double squaresPerMass(Dataset<Row> rows) {
    boolean tokens = current.model() instanceof QaTopicModel;
    boolean cosine = EarlierView.usesCosine(current.model());
    String weightCol = ReportData.weightCol(current.model());
    double[] sums =
        RowTable.of(rows)
            .reduce(
                "Measure the documents",
                new String[] {current.model().getFeaturesCol(), weightCol},
                OrderedReduction.<Row, double[]>filling(
                    () -> new double[2],
                    (part, row) -> {
                      Vector vector = vector(row, 0);
                      double weight =
                          vector.numNonzeros() == 0 ? 0 : RowLimits.weight(row.get(1), weightCol);
                      part[0] += Math.pow(weight * (cosine ? 1 : Vectors.norm(vector, 2)), 2);
                      part[1] += tokens ? Vectors.norm(vector, 1) : weight;
                    }),
                MathArrays::ebeAdd);
    return sums[0] / sums[1];
  }

  private static Vector vector(Row row, int column) {
    return row.isNullAt(column) ? Vectors.zeros(0) : row.getAs(column);
  }

  /** The vertices are on the driver, so the edges are not read. */
  private DriftMeasure ofVertices(Dataset<Row> vertices) {
    Dataset<Row> both =
        earlier
            .model()
            .copy(ParamMap.empty())
            .setPredictionCol("earlier")
            .transform(
                vertices.select(
                    Columns.named("id"),
                    Columns.named(current.model().getPredictionCol()).as("current")));
    return new VertexDrift(
        QaClusterGeometry.of(earlier.model()).weights(),
        QaClusterGeometry.of(current.model()).weights(),
        both.select("earlier", "current")
            .javaRDD()
            .map(row -> new Tuple2<>(row.getInt(0), row.getInt(1)))
            .countByValue());
  }
}
