package qacluster.ml.evaluation;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.QaTopicModel;
import qacluster.prepare.pipeline.RowScorer;
import qacluster.prepare.pipeline.SavedStages;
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
  DriftMeasure measure(RowTable rows, String featuresCol) {
    if (current.clustersWords()) {
      return new WordDrift(earlier.words(), current.words(), squaresPerMass(rows));
    }
    return isGraph()
        ? ofVertices()
        : new CentreDrift(earlier.model(), inEarlierView(rows, featuresCol));
  }

  /** One pass, for the moments of each cluster's rows as the earlier model sees them. */
  private List<ColumnMoments> inEarlierView(RowTable table, String featuresCol) {
    QaModel<?> model = current.model();
    String encodedCol = ReportData.encodedCol(table, model, featuresCol);
    Categories categories = Categories.of(table, encodedCol);
    int numbers = ReportData.numbers(table, featuresCol);
    SavedStages saved = SavedStages.of(earlier.pipeline());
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
  private double squaresPerMass(RowTable rows) {
    boolean tokens = current.model() instanceof QaTopicModel;
    boolean cosine = EarlierView.usesCosine(current.model());
    String weightCol = ReportData.weightCol(current.model());
    double[] sums =
        rows.reduce(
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
  private DriftMeasure ofVertices() {
    Map<String, Integer> before = ((QaSpectralClusteringModel) earlier.model()).vertexClusters();
    return new VertexDrift(
        ClusterGeometry.of(earlier.model()).weights(),
        ClusterGeometry.of(current.model()).weights(),
        ((QaSpectralClusteringModel) current.model())
            .vertexClusters().entrySet().stream()
                .map(now -> new Tuple2<>(before.getOrDefault(now.getKey(), -1), now.getValue()))
                .collect(Collectors.groupingBy(pair -> pair, Collectors.counting())));
  }
}
