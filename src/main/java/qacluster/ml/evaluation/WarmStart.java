package qacluster.ml.evaluation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import qacluster.UserError;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaClusterGeometry;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.internal.Columns;
import qacluster.pipeline.RowScorer;
import qacluster.pipeline.SavedStages;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.PointSummary;
import qacluster.report.summary.PointSums;
import qacluster.rows.Shared;
import qacluster.stats.Categories;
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

  /** For the report's pass to add up, of points that have so many columns before any preparing. */
  PointSums.View earlierView(SparkSession spark, int size, Categories categories) {
    SavedStages saved =
        SavedStages.of(
            new PipelineModel(
                earlier.model().uid(),
                Stream.concat(earlier.steps().stream(), Stream.of(earlier.model()))
                    .toArray(Transformer[]::new)));
    return new EarlierView(
        new Shared<>(
            spark,
            RowScorer.ofVectors(
                saved, current.columnNames(), size, true, categories.names(), notice -> {})),
        size,
        categories,
        EarlierView.usesCosine(earlier.model()),
        EarlierView.length(current.model().getK()));
  }

  /**
   * @param summary with the {@link #earlierView}; only points ask for it
   */
  List<QaClusterDrift> drift(Dataset<Row> rows, Supplier<DataSummary> summary) {
    return measure(rows, summary).ofEachCluster();
  }

  private DriftMeasure measure(Dataset<Row> rows, Supplier<DataSummary> summary) {
    if (current.clustersWords()) {
      return new WordDrift(earlier.words(rows.sparkSession()), current.words(rows.sparkSession()));
    }
    if (isGraph()) {
      return ofVertices(rows);
    }
    if (summary.get() instanceof PointSummary points) {
      return new CentreDrift(earlier.model(), points.inEarlierView());
    }
    throw new UserError(
        "The pipelines count no words, so their drift is that of points. Set `wordCounts` to false.");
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
