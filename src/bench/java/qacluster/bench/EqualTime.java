package qacluster.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qacluster.Examples;
import qacluster.Examples.Problem;
import qacluster.bench.Runs.Timed;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaModel;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.kmeans.Distance;
import qacluster.model.kmeans.KMeans;
import qacluster.report.svg.LineChart;

/** Time and quality of each effort beside the peers, as tables and as the README's plot. */
final class EqualTime {
  private static final Path PLOT = Path.of("docs/efforts.svg");
  private static final List<String> EFFORTS = List.of("quick", "normal", "thorough");

  /** One run is enough of whatever takes longer than this. */
  private static final double LONG_SECONDS = 45;

  private final Runs runs;
  private final List<LineChart> panels = new ArrayList<>();

  private EqualTime(Runs runs) {
    this.runs = runs;
  }

  /** Medians over the seeds. */
  private record Measured(double seconds, double[] scores) {}

  static String tables(Runs runs) {
    EqualTime benchmark = new EqualTime(runs);
    String tables = benchmark.points() + "\n" + benchmark.topics(Case.ALL_REUTERS.as("lda", 50));
    try {
      Files.writeString(PLOT, LineChart.grid(2, benchmark.panels));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tables;
  }

  private static Measured measure(IntFunction<Timed<double[]>> run) {
    List<Timed<double[]>> all =
        Runs.eachSeed(
            LONG_SECONDS,
            seed -> {
              Timed<double[]> one = run.apply(seed);
              System.err.println(
                  Table.format("  %.1f s: %s", one.seconds(), Arrays.toString(one.value())));
              return one;
            });
    return new Measured(
        Table.median(all, Timed::seconds),
        IntStream.range(0, all.get(0).value().length)
            .mapToDouble(i -> Table.median(all, one -> one.value()[i]))
            .toArray());
  }

  private String points() {
    Table table =
        new Table("Problem", "MLlib", "`normal`", "Its time / MLlib's", "`quick`", "`thorough`");
    Measured plane = kMeans(Case.PLANE);
    row(table, Case.PLANE, Case.PLANE::untuned, plane, "sum of squares");
    row(table, Case.EMBEDDED, Case.EMBEDDED::untuned, kMeans(Case.EMBEDDED), "sum of squares");
    Case many = Case.EMBEDDED.as("kmeans", 1000);
    row(table, many, many::untuned, kMeans(many), "");
    Problem<Points> mnist = Peers.gmm(runs, Case.MNIST);
    row(
        table,
        Case.MNIST,
        Case.MNIST::estimator,
        measure(
            seed ->
                Peers.gaussianMixture(runs, Case.MNIST, seed)
                    .map(labels -> new double[] {mnist.energy(labels)})),
        "energy");
    Measured million = kMeans(Case.MILLION);
    row(table, Case.MILLION, Case.MILLION::untuned, million, "");
    Case mixture = Case.MILLION.as("gmm", Case.MILLION.k());
    Data data = runs.data(mixture);
    List<Measured> found =
        ours(
            mixture,
            mixture::untuned,
            2,
            model -> SearchQuality.foundOnce(data, (QaGaussianMixtureModel) model));
    Function<Measured, String> clusters =
        one -> Table.format("%.0f found (%.1f s)", one.scores()[0], one.seconds());
    table.row(
        mixture,
        Table.format("its KMeans (%.1f s)", million.seconds()),
        clusters.apply(found.get(1)),
        Table.format("%.2f", found.get(1).seconds() / million.seconds()),
        clusters.apply(found.get(0)),
        "");
    return table
        + Table.format(
            "\nThe million points' planted labels have the sum of squares %s.\n",
            Table.energy(sumOfSquares(Case.MILLION).energy(Labels.of(mixture.k(), data.labels()))));
  }

  /** With a {@code measure}, the row includes a thorough search and becomes a panel of the plot. */
  private void row(
      Table table,
      Case problem,
      Supplier<QaEstimator<?, ?>> estimator,
      Measured peer,
      String measure) {
    List<Measured> ours =
        ours(problem, estimator, measure.isEmpty() ? 2 : 3, model -> model.summary().energy());
    Function<Measured, String> cell =
        one -> Table.format("%s (%.1f s)", Table.energy(one.scores()[0]), one.seconds());
    table.row(
        problem,
        cell.apply(peer),
        cell.apply(ours.get(1)),
        Table.format("%.2f", ours.get(1).seconds() / peer.seconds()),
        cell.apply(ours.get(0)),
        measure.isEmpty() ? "" : cell.apply(ours.get(2)));
    if (!measure.isEmpty()) {
      plot(problem, measure, ours, "MLlib", peer);
    }
  }

  private List<Measured> ours(
      Case problem,
      Supplier<QaEstimator<?, ?>> estimator,
      int efforts,
      ToDoubleFunction<QaModel<?>> score) {
    return EFFORTS.stream()
        .limit(efforts)
        .map(
            effort ->
                measure(
                    seed ->
                        runs.fit(problem, estimator.get().setEffort(effort).setSeed(seed))
                            .map(model -> new double[] {score.applyAsDouble(model)})))
        .toList();
  }

  private Measured kMeans(Case problem) {
    Problem<Points> loss = sumOfSquares(problem);
    return measure(
        seed ->
            Peers.kMeans(runs.frame(problem), problem.k(), seed)
                .map(labels -> new double[] {loss.energy(labels)}));
  }

  private Problem<Points> sumOfSquares(Case problem) {
    Points points = runs.data(problem).points();
    return new Problem<>(
        "", new KMeans(problem.k(), Distance.EUCLIDEAN, Examples.moments(points)), points);
  }

  private String topics(Case problem) {
    Table table =
        new Table("Problem", "Program", "Seconds", "Time / MALLET's", "Perplexity", "NPMI", "NMI");
    TopicQuality quality = new TopicQuality(runs, problem);
    Measured mallet = measure(seed -> quality.mallet(seed).map(TopicQuality.Scored::scores));
    List<Measured> ours =
        EFFORTS.stream()
            .map(
                effort ->
                    measure(seed -> quality.ours(effort, seed).map(TopicQuality.Scored::scores)))
            .toList();
    for (int i = -1; i < ours.size(); i++) {
      Measured one = i < 0 ? mallet : ours.get(i);
      table.row(
          i < 0 ? problem : "",
          i < 0 ? "MALLET" : "`" + EFFORTS.get(i) + "`",
          Table.format("%.1f", one.seconds()),
          i < 0 ? "" : Table.format("%.2f", one.seconds() / mallet.seconds()),
          Table.format("%,.0f", one.scores()[0]),
          Table.format("%.3f", one.scores()[1]),
          Table.format("%.3f", one.scores()[2]));
    }
    plot(problem, "held-out perplexity", ours, "MALLET", mallet);
    return table.toString();
  }

  private void plot(
      Case problem, String measure, List<Measured> ours, String peerName, Measured peer) {
    panels.add(
        new LineChart(
                problem.toString().replace("`", ""),
                "seconds (logarithmic)",
                measure + ", lower is better")
            .line(
                "qacluster: quick, normal, thorough",
                ours.stream().mapToDouble(Measured::seconds).toArray(),
                ours.stream().mapToDouble(one -> one.scores()[0]).toArray())
            .line(peerName, new double[] {peer.seconds()}, new double[] {peer.scores()[0]})
            .logX()
            .markers());
  }
}
