package qacluster.ml.tuning;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import qacluster.UserError;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringParams;
import qacluster.ml.QaTopicModel;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelType;
import qacluster.model.spectral.NormalizedCut;
import qacluster.table.RowTable;

/**
 * Scores a k by one of the criteria of {@link ModelType.KCriterion}.
 *
 * @param fitCount how many fits the whole choice takes, the one that is kept included
 */
record KScorer(String name, boolean lowerIsBetter, int fitCount, Score score) {
  private static final int HELD_OUT_ONE_IN = 10;
  private static final String WEIGHT = "weight";

  interface Score {
    double at(int k, Fits<?> fits);
  }

  static KScorer of(QaEstimator<?, ?> estimator, Dataset<?> rows, int[] ks, String idCol) {
    return switch (ModelType.of(estimator).kCriterion()) {
      case ENERGY -> new KScorer("energy", true, ks.length, KScorer::energy);
      case SILHOUETTE ->
          new KScorer("silhouette", false, ks.length, (k, fits) -> silhouette(fits.at(k)));
      case PERPLEXITY -> heldOutPerplexity(rows, estimator.getFeaturesCol(), idCol, ks);
      case GRAPH ->
          estimator instanceof QaSpectralClusteringParams graph && !graph.getSrcCol().isEmpty()
              ? new KScorer(
                  "modularity",
                  false,
                  ks.length,
                  (k, fits) -> modularity(graph, rows, fits.at(k).summary().predictions()))
              : new KScorer(
                  "cut gap",
                  false,
                  (int) Arrays.stream(ks).flatMap(k -> IntStream.of(k, k + 1)).distinct().count(),
                  (k, fits) ->
                      NormalizedCut.cutGap(
                          k,
                          fits.at(k).summary().energy(),
                          fits.at(k + 1).summary().energy() - fits.at(k).summary().energy()));
    };
  }

  /** Energies compare across k only under one prior, and a default one may depend on k. */
  private static double energy(int k, Fits<?> fits) {
    QaModel<?> model = fits.at(k);
    fits.keepPriorsOf(model);
    return model.summary().energy();
  }

  private static double silhouette(QaModel<?> model) {
    if (Arrays.stream(model.summary().clusterSizes()).filter(size -> size > 0).count() < 2) {
      return 0;
    }
    QaKMeansModel kMeans = (QaKMeansModel) model;
    boolean cosine = kMeans.getDistanceMeasure().equals("cosine");
    UDF1<Vector, Boolean> measurable = vector -> !cosine || vector.numNonzeros() > 0;
    Dataset<Row> all = model.summary().predictions();
    Dataset<Row> rows =
        all.where(Columns.named(model.getPredictionCol()).geq(0))
            .where(
                functions
                    .udf(measurable, DataTypes.BooleanType)
                    .apply(Columns.features(all.schema(), model.getFeaturesCol())));
    ClusteringEvaluator evaluator =
        new ClusteringEvaluator()
            .setFeaturesCol(model.getFeaturesCol())
            .setPredictionCol(model.getPredictionCol())
            .setDistanceMeasure(cosine ? "cosine" : "squaredEuclidean");
    return (kMeans.getWeightCol().isEmpty()
            ? evaluator
            : evaluator.setWeightCol(kMeans.getWeightCol()))
        .evaluate(rows);
  }

  private static KScorer heldOutPerplexity(
      Dataset<?> rows, String featuresCol, String idCol, int[] ks) {
    Column counts = Columns.features(rows.schema(), featuresCol);
    Column isHeldOut =
        pmod(xxhash64(idCol.isEmpty() ? counts : Columns.named(idCol)), lit(HELD_OUT_ONE_IN))
            .equalTo(0);
    Dataset<?> heldOut = rows.where(isHeldOut);
    Dataset<?> training = rows.where(not(isHeldOut));
    for (Dataset<?> part : List.of(heldOut, training)) {
      if (part.select(counts)
          .javaRDD()
          .filter(row -> !row.isNullAt(0) && row.<Vector>getAs(0).numNonzeros() > 1)
          .isEmpty()) {
        throw new UserError(
            "There are too few documents to hold out a tenth and compare topic counts. Give one `k`.");
      }
    }
    return new KScorer(
        "held-out log perplexity",
        true,
        ks.length + 1,
        (k, fits) ->
            ((QaTopicModel<?>) fits.trial(k, RowTable.of(training))).logPerplexity(heldOut));
  }

  /** Newman's modularity of a weighted, undirected graph. */
  private static double modularity(
      QaSpectralClusteringParams graph, Dataset<?> edges, Dataset<Row> vertices) {
    Dataset<Row> labels = vertices.select(col("id"), Columns.named(graph.getPredictionCol()));
    Column weight =
        graph.getWeightCol().isEmpty()
            ? lit(1.0)
            : Columns.named(graph.getWeightCol()).cast("double");
    Dataset<Row> joined =
        edges
            .select(
                Columns.named(graph.getSrcCol()).cast("string").as("src"),
                Columns.named(graph.getDstCol()).cast("string").as("dst"),
                weight.as(WEIGHT))
            .join(labels.toDF("src", "from"), "src")
            .join(labels.toDF("dst", "to"), "dst");
    // Each edge counts once from either end.
    List<Row> clusters =
        joined
            .select("from", "to", WEIGHT)
            .union(joined.select("to", "from", WEIGHT))
            .groupBy("from")
            .agg(
                sum(WEIGHT), sum(when(col("from").notEqual(col("to")), col(WEIGHT)).otherwise(0.0)))
            .sort("from")
            .collectAsList();
    return NormalizedCut.modularity(
        clusters.stream().mapToDouble(cluster -> cluster.getDouble(1)).toArray(),
        clusters.stream().mapToDouble(cluster -> cluster.getDouble(2)).toArray());
  }
}
