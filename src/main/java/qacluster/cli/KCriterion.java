package qacluster.cli;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.clustering.LDA;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.ml.QaSummary;
import qacluster.ml.QaTopicModel;

/**
 * How fits with different k are compared.
 *
 * @param fitCount how many fits the whole choice takes, the one that is kept included
 */
record KCriterion(String name, boolean lowerIsBetter, int fitCount, IntToDoubleFunction score) {
  private static final int HELD_OUT_ONE_IN = 10;

  static KCriterion of(Problem problem, Fits fits, int[] ks) {
    return switch (problem.model()) {
      // Their energy has the parameters integrated out, which charges for each cluster.
      case GMM, DMM ->
          new KCriterion("energy", true, ks.length, k -> fits.at(k).summary().energy());
      case KMEANS ->
          new KCriterion(
              "silhouette",
              false,
              ks.length,
              k -> silhouette(fits.at(k).summary(), problem.prepared().featuresCol()));
      case LDA -> heldOutPerplexity(problem, fits, ks);
      case SPECTRAL ->
          problem.isGraph()
              ? new KCriterion(
                  "modularity",
                  false,
                  ks.length,
                  k -> modularity(problem.rows(), fits.at(k).summary().predictions()))
              : new KCriterion(
                  "cut gap",
                  false,
                  (int) Arrays.stream(ks).flatMap(k -> IntStream.of(k, k + 1)).distinct().count(),
                  k -> cutGap(k, fits.at(k).summary().energy(), fits.at(k + 1).summary().energy()));
    };
  }

  KComparison compare(int[] ks, Fits fits, Terminal terminal) {
    fits.expect(fitCount);
    double[] scores = new double[ks.length];
    // The largest first: it may not fit the cluster, and its prior is the one that suits them all.
    for (int i = ks.length - 1; i >= 0; i--) {
      scores[i] = score.applyAsDouble(ks[i]);
      terminal.say(Terminal.format("k = %d: %s %.7g", ks[i], name, scores[i]));
    }
    KComparison comparison = new KComparison(name, lowerIsBetter, ks, scores);
    terminal.say(
        "Keeping k = %s, with the %s %s."
            .formatted(best(comparison), lowerIsBetter ? "lowest" : "highest", name));
    return comparison;
  }

  /** The k with the best score; of equals, the smallest. */
  static int best(KComparison comparison) {
    double sign = comparison.lowerIsBetter() ? 1 : -1;
    int best = 0;
    for (int i = 1; i < comparison.ks().length; i++) {
      if (sign * comparison.scores()[i] < sign * comparison.scores()[best]) {
        best = i;
      }
    }
    return comparison.ks()[best];
  }

  private static double silhouette(QaSummary fit, String featuresCol) {
    if (Arrays.stream(fit.clusterSizes()).filter(size -> size > 0).count() < 2) {
      return 0;
    }
    return new ClusteringEvaluator().setFeaturesCol(featuresCol).evaluate(fit.predictions());
  }

  private static KCriterion heldOutPerplexity(Problem problem, Fits fits, int[] ks) {
    Column isHeldOut = pmod(xxhash64(col(Input.ID)), lit(HELD_OUT_ONE_IN)).equalTo(0);
    Dataset<Row> heldOut = problem.rows().where(isHeldOut);
    Dataset<Row> training = problem.rows().where(not(isHeldOut));
    for (Dataset<Row> part : List.of(heldOut, training)) {
      if (part.select(problem.prepared().featuresCol())
          .javaRDD()
          .filter(row -> row.<Vector>getAs(0).numNonzeros() > 1)
          .isEmpty()) {
        throw new UserError(
            "There are too few documents to hold out a tenth and compare topic counts. Give one --k.");
      }
    }
    return new KCriterion(
        "held-out log perplexity",
        true,
        ks.length + 1,
        k -> ((QaTopicModel<?>) fits.trial(k, training)).logPerplexity(heldOut));
  }

  /** Newman's modularity of a weighted, undirected graph. */
  static double modularity(Dataset<Row> edges, Dataset<Row> vertices) {
    Dataset<Row> labels = vertices.select(Input.ID, Assignments.PREDICTION);
    Dataset<Row> joined =
        edges
            .select(Input.SRC, Input.DST, Input.WEIGHT)
            .join(labels.toDF(Input.SRC, "from"), Input.SRC)
            .join(labels.toDF(Input.DST, "to"), Input.DST);
    // Each edge counts once from either end.
    List<Row> clusters =
        joined
            .select("from", "to", Input.WEIGHT)
            .union(joined.select("to", "from", Input.WEIGHT))
            .groupBy("from")
            .agg(
                sum(Input.WEIGHT),
                sum(when(col("from").equalTo(col("to")), col(Input.WEIGHT)).otherwise(0.0)))
            .sort("from")
            .collectAsList();
    double total = clusters.stream().mapToDouble(cluster -> cluster.getDouble(1)).sum();
    return clusters.stream()
        .mapToDouble(
            cluster -> cluster.getDouble(2) / total - Math.pow(cluster.getDouble(1) / total, 2))
        .sum();
  }

  /**
   * The eigengap heuristic, read from the cuts: the best normalized cut into k parts is about the
   * sum of the Laplacian's k least eigenvalues, so k is natural if one more part costs far more
   * than each did so far. The result is 1 for k components, and about 1/2 to 2/3 without any
   * structure.
   */
  static double cutGap(int k, double cut, double nextCut) {
    double step = nextCut - cut;
    return step <= 0 ? 0 : step / (step + cut / (k - 1));
  }
}
