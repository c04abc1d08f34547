package qacluster.bench;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaLda;
import qacluster.ml.QaLdaModel;
import qacluster.ml.QaModel;
import qacluster.ml.QaMultinomialMixture;

/** The default search against the same one with J = 0, seed by seed. */
final class CouplingWorth {
  private static final int SEEDS = 10;
  private static final int PLANTED_K = 20;

  private final Runs runs;
  private final Table table =
      new Table("Problem", "Measure", "J = 0", "Coupled", "Difference, with its 95% interval");

  private CouplingWorth(Runs runs) {
    this.runs = runs;
  }

  static String table(Runs runs) {
    CouplingWorth worth = new CouplingWorth(runs);
    for (Case problem : List.of(Case.MNIST, Case.REUTERS, Case.NIPS)) {
      worth.compare(
          problem,
          problem + ", fixed priors",
          problem::estimator,
          problem.model().equals("lda") ? "graft,blocks" : "graft");
    }
    for (Case problem : List.of(Case.ALL_REUTERS.as("dmm", 20), Case.ALL_REUTERS)) {
      worth.compare(problem, problem.toString(), problem::untuned, "graft");
    }
    return worth.table.toString();
  }

  /** Documents so few and short that a single chain begins to miss what was planted. */
  static String planted(Runs runs) {
    CouplingWorth worth = new CouplingWorth(runs);
    for (int count : List.of(500, 1000, 2000)) {
      Generated.Planted planted = Generated.documents(PLANTED_K, count, 20, false);
      worth.row(
          Table.format("`lda`, %,d documents of 20 tokens", count),
          "cosine with the planted topics",
          "%.3f",
          fits(planted.data(), () -> new QaLda().setK(PLANTED_K), "graft"),
          (models, i) ->
              TopicQuality.cosine(
                  planted.topics(), TopicQuality.topics((QaLdaModel) models.get(i))));
    }
    for (int count : List.of(500, 1000, 2000)) {
      Data data = Generated.documents(PLANTED_K, count, 5, true).data();
      worth.row(
          Table.format("`dmm`, %,d documents of 5 tokens", count),
          "NMI",
          "%.3f",
          fits(data, () -> new QaMultinomialMixture().setK(PLANTED_K), "graft"),
          (models, i) -> data.nmi(Frames.clusters(models.get(i))));
    }
    return worth.table.toString();
  }

  /** Each seed's fit without the coupling, and with it. */
  private static List<List<QaModel<?>>> fits(
      Data data, Supplier<QaEstimator<?, ?>> estimator, String moves) {
    Dataset<Row> frame = data.frame(LocalSpark.session());
    return Stream.of("sa", "qa")
        .map(
            method ->
                IntStream.rangeClosed(1, SEEDS)
                    .<QaModel<?>>mapToObj(
                        seed ->
                            estimator
                                .get()
                                .setMethod(method)
                                .setMoves(moves)
                                .setSeed(seed)
                                .fit(frame))
                    .toList())
        .toList();
  }

  /** Topics are fitted on nine tenths of the documents. {@code moves} are those of the default. */
  private void compare(
      Case problem, String name, Supplier<QaEstimator<?, ?>> estimator, String moves) {
    boolean topics = problem.model().equals("lda");
    Data training = runs.data(problem).rows(row -> !topics || row % 10 != 0);
    Data heldOut = runs.data(problem).rows(row -> row % 10 == 0);
    List<List<QaModel<?>>> fits = fits(training, estimator, moves);
    row(name, "energy", "%,.0f", fits, (models, i) -> models.get(i).summary().energy());
    if (training.labels().length > 0) {
      row("", "NMI", "%.3f", fits, (models, i) -> training.nmi(Frames.clusters(models.get(i))));
    }
    if (topics) {
      row(
          "",
          "NPMI",
          "%.3f",
          fits,
          (models, i) ->
              TopicQuality.coherence(
                  runs.frame(problem), TopicQuality.topics((QaLdaModel) models.get(i))));
      row(
          "",
          "perplexity",
          "%,.1f",
          fits,
          (models, i) ->
              TopicQuality.perplexity(heldOut, TopicQuality.topics((QaLdaModel) models.get(i))));
    }
    row(
        "",
        "NMI with the next seed",
        "%.3f",
        fits,
        (models, i) ->
            new Data(training.vectors(), Frames.clusters(models.get(i)))
                .nmi(Frames.clusters(models.get((i + 1) % SEEDS))));
  }

  private void row(
      String name,
      String measure,
      String format,
      List<List<QaModel<?>>> fits,
      ToDoubleBiFunction<List<QaModel<?>>, Integer> score) {
    double[][] scores =
        fits.stream()
            .map(
                models ->
                    IntStream.range(0, SEEDS)
                        .mapToDouble(i -> score.applyAsDouble(models, i))
                        .toArray())
            .toArray(double[][]::new);
    double[] differences = MathArrays.ebeSubtract(scores[1], scores[0]);
    double reach =
        new TDistribution(SEEDS - 1).inverseCumulativeProbability(0.975)
            * Math.sqrt(StatUtils.variance(differences) / SEEDS);
    table.row(
        name,
        measure,
        Table.format(format, StatUtils.mean(scores[0])),
        Table.format(format, StatUtils.mean(scores[1])),
        Table.format(
            format.replace("%", "%+") + " ± " + format, StatUtils.mean(differences), reach));
  }
}
