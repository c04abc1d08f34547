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
import qacluster.ml.QaSweep;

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
  static Fit fit(int sweeps, int phaseLength, Map<String, ?> settings) {
    List<QaSweep> trace = new ArrayList<>();
    for (int i = 1; i <= sweeps; i++) {
      double energy = 100 + 1e6 * Math.pow(1 - (double) i / sweeps, 8);
      double beta = i == sweeps ? Double.POSITIVE_INFINITY : 0.1 * i;
      String phase = (i - 1) / phaseLength % 2 == 0 ? "anneal" : "polish";
      trace.add(
          new QaSweep(
              i, phase, beta, Double.POSITIVE_INFINITY, 0, energy, energy + 1, 0.5, 0.1, 1));
    }
    return new Fit("gmm", 100, new double[] {101, 100, 100}, 1, trace, settings);
  }

  static String html(Dataset<Row> rows, Content content, long... sizes) {
    Metrics metrics =
        List.of(rows.columns()).contains("label")
            ? Metrics.of(rows, "label", "cluster").orElseThrow()
            : null;
    KComparison comparison =
        new KComparison("score", true, new int[] {90, sizes.length}, new double[] {7.5, 2.5});
    return Report.of(rows, sizes, content)
        .html(new ReportInput("title", fit(20, 15, Map.of()), metrics, comparison, List.of()));
  }
}
