package qacluster.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import qacluster.LocalSpark;
import qacluster.prepare.stats.Categories;
import qacluster.report.html.DriftTable;
import qacluster.report.html.PageDetails;
import qacluster.report.html.ReportPage;
import qacluster.report.html.ScoresByK;
import qacluster.report.html.SearchHistory;
import qacluster.report.html.TracePoint;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.LabelScores;
import qacluster.report.summary.Members;
import qacluster.report.summary.PointSummary;
import qacluster.report.summary.PointSums;
import qacluster.table.RowTable;

/** Made-up results to report on. */
public final class Pages {
  private Pages() {}

  /** Rows of which every fourth has agreement 0.5 and the others 1. */
  public static Dataset<Row> rows(
      int count, IntFunction<String> id, IntUnaryOperator cluster, IntFunction<Vector> features) {
    List<Row> rows =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    RowFactory.create(
                        id.apply(i),
                        cluster.applyAsInt(i),
                        i % 4 == 0 ? 0.5 : 1.0,
                        features.apply(i)))
            .toList();
    StructType schema =
        StructType.fromDDL("id string, cluster int, agreement double")
            .add("features", SQLDataTypes.VectorType());
    return LocalSpark.session().createDataFrame(rows, schema);
  }

  /** A fit whose energy falls to 100, through phases that change every {@code phaseLength}. */
  static SearchHistory fit(int sweeps, int phaseLength, Map<String, ?> settings) {
    List<TracePoint> trace = new ArrayList<>();
    for (int i = 1; i <= sweeps; i++) {
      double energy = 100 + 1e6 * Math.pow(1 - (double) i / sweeps, 8);
      double beta = i == sweeps ? Double.POSITIVE_INFINITY : 0.1 * i;
      String phase = (i - 1) / phaseLength % 2 == 0 ? "anneal" : "polish";
      trace.add(
          new TracePoint(
              i, phase, false, beta, Double.POSITIVE_INFINITY, 0, energy, energy + 1, 0.5, 0.1));
    }
    return new SearchHistory("gmm", 100, new double[] {101, 100, 100}, 1, trace, settings);
  }

  static String points(Dataset<Row> rows, long... sizes) {
    return html(rows, summary(rows, new ClusterRanking(sizes), List.of("mass", "span")));
  }

  static PointSummary summary(Dataset<Row> rows, ClusterRanking ranking, List<String> names) {
    int size = rows.first().<Vector>getAs("features").size();
    return PointSummary.of(
        members(rows),
        ranking,
        names,
        Categories.NONE,
        new PointSums.Views((features, encoded) -> features.toArray(), size));
  }

  /** The columns have the names of the fields. */
  static Members members(Dataset<Row> rows) {
    RowTable table = RowTable.of(rows);
    return new Members(
        table,
        "id",
        "cluster",
        table.ifPresent("label"),
        table.ifPresent("agreement"),
        table.ifPresent("weight"),
        table.ifPresent("features"),
        table.ifPresent("shares"),
        table.ifPresent("text"),
        "");
  }

  static String documents(Dataset<Row> rows, DocumentSummary.Topics topics, long... sizes) {
    return html(rows, DocumentSummary.of(members(rows), new ClusterRanking(sizes), topics));
  }

  static String graph(Dataset<Row> rows, Dataset<Row> edges, long... sizes) {
    return html(rows, GraphSummary.of(members(rows), new ClusterRanking(sizes), edges));
  }

  /** The rows with their features as topic shares too. */
  static Dataset<Row> mixed(Dataset<Row> rows) {
    return rows.withColumn("shares", rows.col("features"));
  }

  private static String html(Dataset<Row> rows, DataSummary summary) {
    LabelScores metrics =
        List.of(rows.columns()).contains("label")
            ? LabelScores.of(members(rows)).orElseThrow()
            : null;
    ScoresByK comparison =
        new ScoresByK(
            "score",
            true,
            new int[] {90, summary.ranking().k()},
            new double[] {7.5, 2.5},
            summary.ranking().k());
    return new ReportPage(summary)
        .html(
            new PageDetails(
                "title",
                fit(20, 15, Map.of()),
                metrics,
                comparison,
                DriftTable.NONE,
                List.of(),
                List.of()));
  }
}
