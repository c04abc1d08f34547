package qacluster.ml.evaluation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.UserError;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaClusterGeometry;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.ml.internal.Columns;
import qacluster.report.drift.CentreDrift;
import qacluster.report.drift.DriftMeasure;
import qacluster.report.drift.VertexDrift;
import qacluster.report.drift.WordDrift;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.EarlierView;
import qacluster.report.summary.MemberRows;
import qacluster.report.summary.PointSummary;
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

  /** Points gain their {@link EarlierView}, for the report's first pass to add up. */
  Dataset<Row> withEarlierView(Dataset<Row> rows) {
    if (current.clustersWords() || isGraph()) {
      return rows;
    }
    Transformer[] stages =
        Stream.concat(earlier.steps().stream(), Stream.of(new EarlierView(earlier.model())))
            .toArray(Transformer[]::new);
    return new QaPipelineScorer(new PipelineModel(earlier.model().uid(), stages))
        .setInputNames(current.columnNames().toArray(String[]::new))
        .setOpenEnded(true)
        .transform(rows);
  }

  /**
   * @param summary of the rows {@link #withEarlierView}; only points ask for it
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
                    Columns.named(MemberRows.ID),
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
