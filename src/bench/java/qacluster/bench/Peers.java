package qacluster.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.clustering.GaussianMixture;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.LDA;
import org.apache.spark.ml.clustering.LDAModel;
import org.apache.spark.ml.clustering.PowerIterationClustering;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import qacluster.Examples;
import qacluster.Examples.Problem;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.Sweeper;
import qacluster.bench.Runs.Timed;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.gmm.CategoricalFactors;
import qacluster.model.gmm.Covariance;
import qacluster.model.gmm.GaussianPrior;
import qacluster.model.kmeans.Distance;
import qacluster.model.lda.Concentration;
import qacluster.model.lda.Lda;
import qacluster.model.spectral.NearestPoints;
import qacluster.model.spectral.NormalizedCut;

/** MLlib and MALLET at their defaults, scored by our energy as they finish and after our polish. */
final class Peers {
  private static final int MALLET_SWEEPS = 1000;
  private static final int MAX_POLISH = 100;
  private static final int NEIGHBOURS = 10;

  private Peers() {}

  /** A peer's labels and the seconds of its fit. */
  private interface Peer extends IntFunction<Timed<Labels>> {}

  static String table(Runs runs) {
    Table table = new Table("Problem", "Program", "As it finishes", "After our polish", "Seconds");
    ours(table, runs, Case.MNIST);
    row(
        table,
        "MLlib GaussianMixture",
        gmm(runs, Case.MNIST),
        seed -> gaussianMixture(runs, Case.MNIST, seed));
    for (Case problem : Case.KMEANS) {
      Points points = runs.data(problem).points();
      ours(table, runs, problem);
      var loss =
          new qacluster.model.kmeans.KMeans(
              problem.k(), Distance.EUCLIDEAN, Examples.moments(points));
      row(
          table,
          "MLlib KMeans",
          new Problem<>("", loss, points),
          seed -> kMeans(runs.frame(problem), problem.k(), seed));
    }
    for (Case problem : List.of(Case.REUTERS, Case.NIPS)) {
      ours(table, runs, problem);
      row(
          table,
          "MLlib LDA, online",
          lda(runs, problem),
          seed -> mllibLda(runs, problem, "online", seed));
      row(table, "MLlib LDA, EM", lda(runs, problem), seed -> mllibLda(runs, problem, "em", seed));
      row(
          table,
          "MALLET, 1,000 sweeps",
          lda(runs, problem),
          seed ->
              Timed.of(
                  () ->
                      new Mallet(
                              runs.data(problem),
                              problem.k(),
                              Case.TEXT_PRIOR,
                              Case.TEXT_PRIOR,
                              0,
                              seed)
                          .sweep(MALLET_SWEEPS)
                          .labels()));
    }
    spectral(table, runs, Case.DIGITS.as("spectral", 10));
    return table.toString();
  }

  private static void ours(Table table, Runs runs, Case problem) {
    var fits = runs.seeds(problem, estimator -> {});
    table.row(
        problem,
        "**qacluster**",
        Table.energy(Runs.energy(fits)),
        "",
        Table.format("%.1f", Table.median(fits, Timed::seconds)));
  }

  private static void row(Table table, String name, Problem<?> problem, Peer peer) {
    List<Timed<Labels>> fits = Runs.SEEDS.stream().map(peer::apply).toList();
    table.row(
        "",
        name,
        Table.energy(Table.median(fits, fit -> problem.energy(fit.value()))),
        Table.energy(Table.median(fits, fit -> polishedEnergy(problem, fit.value()))),
        Table.format("%.1f", Table.median(fits, Timed::seconds)));
  }

  /** After greedy sweeps over single items, until none moves. */
  private static <D> double polishedEnergy(Problem<D> problem, Labels start) {
    Labels labels = start.copy();
    Sweeper<D> sweeper =
        new Sweeper<>(
            problem.objective(),
            problem.data(),
            0,
            SweepRequest.of(0, 0, List.of()),
            labels,
            List.of());
    for (long pass = 0, moved = 1; moved > 0 && pass < MAX_POLISH; pass++) {
      moved =
          sweeper
              .sweep(
                  new Pass(pass, Pass.GREEDY, 0, Pass.ITEMS),
                  problem.objective().statistics(problem.data(), labels))
              .moved();
    }
    return problem.energy(labels);
  }

  static Problem<Points> gmm(Runs runs, Case problem) {
    Points points = runs.data(problem).points();
    GaussianPrior prior =
        new GaussianPrior(
            Covariance.FULL,
            1,
            Case.KAPPA,
            1,
            new double[points.dimensions()],
            CategoricalFactors.NONE);
    return new Problem<>(
        "",
        new qacluster.model.gmm.GaussianMixture(problem.k(), prior, Examples.moments(points)),
        points);
  }

  static Problem<Corpus> lda(Runs runs, Case problem) {
    Concentration prior = Concentration.fixed(Case.TEXT_PRIOR);
    return new Problem<>(
        "",
        new Lda(problem.k(), runs.data(problem).width(), prior, prior),
        runs.data(problem).corpus());
  }

  static Timed<Labels> gaussianMixture(Runs runs, Case problem, int seed) {
    var fit =
        Timed.of(
            () -> new GaussianMixture().setK(problem.k()).setSeed(seed).fit(runs.frame(problem)));
    return new Timed<>(
        Labels.of(problem.k(), Frames.clusters(fit.value().transform(runs.frame(problem)))),
        fit.seconds());
  }

  static Timed<Labels> kMeans(Dataset<Row> frame, int k, int seed) {
    var fit = Timed.of(() -> new KMeans().setK(k).setSeed(seed).fit(frame));
    return new Timed<>(Labels.of(k, Frames.clusters(fit.value().transform(frame))), fit.seconds());
  }

  /** Each token gets its most probable topic. EM finds a mode, so its priors are 1 higher. */
  private static Timed<Labels> mllibLda(Runs runs, Case problem, String optimizer, int seed) {
    double prior = Case.TEXT_PRIOR + (optimizer.equals("em") ? 1 : 0);
    LDA lda =
        new LDA()
            .setK(problem.k())
            .setOptimizer(optimizer)
            .setSeed(seed)
            .setDocConcentration(prior)
            .setTopicConcentration(prior);
    Timed<LDAModel> fit = Timed.of(() -> lda.setMaxIter(100).fit(runs.frame(problem)));
    Matrix topics = fit.value().topicsMatrix();
    double[] totals =
        topics
            .transpose()
            .multiply(
                Vectors.dense(DoubleStream.generate(() -> 1).limit(topics.numRows()).toArray()))
            .toArray();
    IntStream.Builder labels = IntStream.builder();
    for (Row document : fit.value().transform(runs.frame(problem)).orderBy("id").collectAsList()) {
      Vector shares = document.getAs("topicDistribution");
      for (int word : Data.tokens(document.getAs("features"))) {
        labels.add(
            Vectors.dense(
                    IntStream.range(0, problem.k())
                        .mapToDouble(t -> shares.apply(t) * topics.apply(word, t) / totals[t])
                        .toArray())
                .argmax());
      }
    }
    return new Timed<>(Labels.of(problem.k(), labels.build().toArray()), fit.seconds());
  }

  /** Both cut the same graph of nearest neighbours; only our time includes building it. */
  private static void spectral(Table table, Runs runs, Case problem) {
    Points points = runs.data(problem).points();
    NearestPoints index = new NearestPoints(points);
    List<int[]> nearest =
        IntStream.range(0, points.size())
            .mapToObj(i -> index.nearest(points.row(i), NEIGHBOURS + 1))
            .toList();
    List<Row> pairs =
        IntStream.range(0, points.size())
            .boxed()
            .flatMap(
                i ->
                    Arrays.stream(nearest.get(i))
                        .filter(j -> j != i)
                        .mapToObj(j -> RowFactory.create(Math.min(i, j), Math.max(i, j))))
            .toList();
    Dataset<Row> edges =
        LocalSpark.session()
            .createDataFrame(pairs, StructType.fromDDL("src int, dst int"))
            .groupBy("src", "dst")
            .count()
            .localCheckpoint();
    PowerIterationClustering power =
        new PowerIterationClustering().setK(problem.k()).setWeightCol("count");
    ours(table, runs, problem);
    row(
        table,
        "MLlib PowerIterationClustering",
        new Problem<>("", new NormalizedCut(problem.k()), NearestPoints.graph(nearest)),
        seed ->
            Timed.of(
                () ->
                    Labels.of(
                        problem.k(),
                        Frames.clusters(
                            power
                                .assignClusters(edges)
                                .withColumnRenamed("cluster", "prediction")))));
  }
}
