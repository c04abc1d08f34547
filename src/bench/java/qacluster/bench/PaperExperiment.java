package qacluster.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.report.svg.LineChart;

/** Section 5 of the paper, drawn as its Figure 6. No state here has been polished. */
final class PaperExperiment {
  private static final int REPLICAS = 50;
  private static final double[] GAMMA_RATES = {1.02, 1.07, 1.20};

  private PaperExperiment() {}

  /** The sweeps take β/m from 0.2 to about 3.2. */
  private record Series(Case problem, double betaRate, int sweeps) {
    QaEstimator<?, ?> estimator() {
      return problem.estimator().setSchedule("paper").setBetaRate(betaRate).setMaxIter(sweeps);
    }

    String title() {
      return problem.name() + ", r_β = " + betaRate;
    }
  }

  static String run(Runs runs) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("Problem", "SA (its chains)"),
                    Arrays.stream(GAMMA_RATES).mapToObj(r -> Table.format("QA, r_Γ = %.2f", r)))
                .toArray());
    List<LineChart> charts = new ArrayList<>();
    int wins = 0;
    List<Series> all =
        List.of(
            new Series(Case.MNIST, 1.02, 140),
            new Series(Case.REUTERS, 1.02, 140),
            new Series(Case.NIPS, 1.02, 140),
            new Series(Case.NIPS, 1.01, 280));
    for (Series series : all) {
      Map<String, QaSummary> fits = fits(runs, series);
      QaSummary sa = Objects.requireNonNull(fits.get("SA"));
      List<Object> cells = new ArrayList<>(List.of(series.title()));
      for (QaSummary fit : fits.values()) {
        wins += fit.energy() < sa.energy() ? 1 : 0;
        cells.add(
            Table.format(
                "%s, %.0f s%s",
                Table.energy(fit.energy()),
                fit.seconds(),
                fit == sa ? " (" + sa.plan().replicas() + ")" : ""));
      }
      table.row(cells.toArray());
      charts.add(chart(series, fits, "minimum energy", QaSweep::minEnergy));
      charts.add(chart(series, fits, "mean energy", QaSweep::meanEnergy));
      charts.add(chart(series, fits, "mean purity", QaSweep::meanPurity));
    }
    try {
      Files.writeString(Path.of("docs/figure6.svg"), LineChart.grid(3, charts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int comparisons = all.size() * GAMMA_RATES.length;
    return table
        + Table.format(
            "%nQA ends below SA in %d of %d comparisons. The paper reports all, so its result **%s** here.%n",
            wins, comparisons, wins == comparisons ? "reproduces" : "does not reproduce");
  }

  /** SA gets as many chains as fit into the time of the median QA run, judged by a short trial. */
  private static Map<String, QaSummary> fits(Runs runs, Series series) {
    Map<String, QaSummary> coupled = new LinkedHashMap<>();
    for (double rate : GAMMA_RATES) {
      coupled.put(
          Table.format("r_Γ = %.2f", rate),
          runs.fit(series.problem(), series.estimator().setReplicas(REPLICAS).setGammaRate(rate))
              .value()
              .summary());
    }
    int pilotChains = 8;
    double pilot =
        runs.fit(
                series.problem(),
                series.estimator().setMethod("sa").setReplicas(pilotChains).setExchangeEvery(10))
            .value()
            .summary()
            .seconds();
    int chains =
        (int)
            Math.round(
                pilotChains
                    * Table.median(List.copyOf(coupled.values()), QaSummary::seconds)
                    / pilot);
    Map<String, QaSummary> fits = new LinkedHashMap<>();
    fits.put(
        "SA",
        runs.fit(
                series.problem(),
                series.estimator().setMethod("sa").setReplicas(chains).setExchangeEvery(10))
            .value()
            .summary());
    fits.putAll(coupled);
    return fits;
  }

  /** From β = m on, as in the paper. */
  private static LineChart chart(
      Series series, Map<String, QaSummary> fits, String measure, ToDoubleFunction<QaSweep> value) {
    LineChart chart = new LineChart(series.title(), "sweep", measure);
    fits.forEach(
        (name, fit) -> {
          List<QaSweep> late =
              fit.trace().stream().filter(sweep -> sweep.betaOverM() >= 1).toList();
          chart.line(
              name,
              late.stream().mapToDouble(QaSweep::sweep).toArray(),
              late.stream().mapToDouble(value).toArray());
        });
    return chart;
  }
}
