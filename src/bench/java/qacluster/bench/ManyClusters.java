package qacluster.bench;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.bench.Runs.Timed;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Workspace;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaKMeansModel;

/** k-means with hundreds or thousands of clusters, beside faiss and SuperKMeans. */
final class ManyClusters {
  /** One run is enough of whatever takes longer than this. */
  private static final double LONG_SECONDS = 60;

  private static final int CHECKED_ROWS = 20_000;
  private static final String PIECES = "corpora/word-pieces.parquet";
  private static final Case FASHION =
      new Case("Fashion-MNIST's pixels", "points/fashion60k.parquet", "kmeans", 979);
  private static final Case WORDS = new Case("Word pieces", PIECES, "kmeans", 2000);

  private ManyClusters() {}

  static String table(Runs runs) {
    Table table =
        new Table(
            "Problem",
            "qacluster",
            "Not at the nearest centre",
            "faiss",
            "SuperKMeans",
            "Our time / faiss's",
            "Our sum / faiss's");
    // So that no measured fit includes compiling the kernels.
    fit(runs, FASHION, 0);
    for (Case problem : List.of(FASHION, WORDS, WORDS.as("kmeans", 10_000))) {
      List<Timed<QaKMeansModel>> fits =
          Runs.eachSeed(LONG_SECONDS, seed -> fit(runs, problem, seed));
      Timed<Double> ours =
          median(fits.stream().map(fit -> fit.map(model -> model.summary().energy())).toList());
      Timed<Double> faiss =
          median(Runs.eachSeed(LONG_SECONDS, seed -> peer("faiss", runs, problem, seed)));
      table.row(
          problem,
          cell(ours),
          Table.format("%.2f%%", 100 * misplaced(fits.get(0).value())),
          cell(faiss),
          cell(
              median(
                  Runs.eachSeed(LONG_SECONDS, seed -> peer("superkmeans", runs, problem, seed)))),
          Table.format("%.2f", ours.seconds() / faiss.seconds()),
          Table.format("%.3f", ours.value() / faiss.value()));
      System.err.print(table);
    }
    return table.toString();
  }

  private static Timed<Double> median(List<Timed<Double>> all) {
    return new Timed<>(Table.median(all, Timed::value), Table.median(all, Timed::seconds));
  }

  private static String cell(Timed<Double> run) {
    return Table.format("%s (%.0f s)", Table.energy(run.value()), run.seconds());
  }

  private static Timed<QaKMeansModel> fit(Runs runs, Case problem, int seed) {
    Dataset<Row> rows =
        LocalSpark.session()
            .read()
            .parquet(runs.file(problem.file()).toString())
            .select("embedding");
    return Timed.of(
        () -> new QaKMeans().setK(problem.k()).setSeed(seed).setFeaturesCol("embedding").fit(rows));
  }

  /** Among the first rows of the file, which is in random order. */
  private static double misplaced(QaKMeansModel model) {
    Dataset<Row> rows =
        model
            .summary()
            .predictions()
            .withColumnRenamed("prediction", "written")
            .limit(CHECKED_ROWS);
    return model.transform(rows).where("written != prediction").count() / (double) CHECKED_ROWS;
  }

  private static Timed<Double> peer(String name, Runs runs, Case problem, int seed) {
    return peer(name, runs.file(problem.file()), problem.k(), seed);
  }

  /** The arguments are those of peers.py. */
  static Timed<Double> peer(String name, Path input, Object... arguments) {
    String printed =
        new Command(name, Runs.PYTHON)
            .args(Workspace.ROOT.resolve("src/bench/python/peers.py"), name, input)
            .args(arguments)
            .succeed();
    String[] result = printed.substring(printed.lastIndexOf("result ")).strip().split("\\s+", -1);
    return new Timed<>(Double.parseDouble(result[2]), Double.parseDouble(result[1]));
  }
}
