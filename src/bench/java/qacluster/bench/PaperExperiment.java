package qacluster.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaSummary;
import qacluster.ml.QaSweep;
import qacluster.report.svg.LineChart;

/** Section 5 of the paper, drawn as its Figure 6. No state here has been polished. */
final class PaperExperiment {
  private static final int REPLICAS = 50;
  private static final List<Case> PROBLEMS = List.of(Case.MNIST, Case.REUTERS, Case.NIPS);
  private static final List<Field> FIELDS =
      List.of(
          new Field(1.02, Double.NaN),
          new Field(1.1, Double.NaN),
          new Field(1.2, Double.NaN),
          new Field(1.1, 30));

  private PaperExperiment() {}

  /** A decay of Γ. Without a log Γ₀ the coupling begins at β = m. */
  private record Field(double rate, double logGamma0) {
    @Override
    public String toString() {
      return Table.format("r_Γ = %.2f", rate)
          + (Double.isNaN(logGamma0) ? "" : Table.format(", log Γ₀ = %.0f", logGamma0));
    }
  }

  /** The sweeps take β/m from 0.2 past 3, and the latest field until it has frozen the ring. */
  private record Series(Case problem, double betaRate) {
    private static final int SWEEPS = 60;

    QaEstimator<?, ?> estimator(int seed) {
      return problem
          .estimator()
          .setSchedule("paper")
          .setBetaRate(betaRate)
          .setMaxIter(SWEEPS)
          .setSeed(seed)
          .setReplicas(REPLICAS);
    }

    String title() {
      return problem.name() + ", r_β = " + betaRate;
    }
  }

  static String run(Runs runs) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("Problem", "SA, 50 chains", "SA, equal time (chains)"),
                    FIELDS.stream())
                .toArray());
    List<LineChart> charts = new ArrayList<>();
    for (Case problem : PROBLEMS) {
      for (double betaRate : new double[] {1.05, 1.1}) {
        addRow(
            runs,
            new Series(problem, betaRate),
            table,
            betaRate == 1.1 ? charts : new ArrayList<>());
      }
    }
    try {
      Files.writeString(Path.of("docs/figure6.svg"), LineChart.grid(2, charts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table.toString();
  }

  private static void addRow(Runs runs, Series series, Table table, List<LineChart> charts) {
    Map<String, List<QaSummary>> coupled = new LinkedHashMap<>();
    for (Field field : FIELDS) {
      coupled.put(
          field.toString(),
          fits(
              runs,
              series,
              estimator -> {
                estimator.setGammaRate(field.rate());
                if (!Double.isNaN(field.logGamma0())) {
                  estimator.setLogGamma0(field.logGamma0());
                }
              }));
    }
    List<QaSummary> plain =
        fits(runs, series, estimator -> estimator.setMethod("sa").setExchangeEvery(10));
    double seconds =
        Table.median(coupled.values().stream().flatMap(List::stream).toList(), QaSummary::seconds);
    int chains =
        (int)
            Math.max(
                REPLICAS, Math.round(REPLICAS * seconds / Table.median(plain, QaSummary::seconds)));
    List<QaSummary> timed =
        fits(
            runs,
            series,
            estimator -> estimator.setMethod("sa").setExchangeEvery(10).setReplicas(chains));
    table.row(
        Stream.concat(
                Stream.of(series.title(), energy(plain), energy(timed) + " (" + chains + ")"),
                coupled.values().stream()
                    .map(
                        fits ->
                            Table.format(
                                "%s (%d, %d)", energy(fits), wins(fits, plain), wins(fits, timed))))
            .toArray());
    Map<String, List<QaSummary>> drawn = new LinkedHashMap<>(Map.of("SA", plain));
    drawn.putAll(coupled);
    charts.add(chart(series, drawn, "minimum energy", QaSweep::minEnergy));
    charts.add(chart(series, drawn, "mean purity", QaSweep::meanPurity));
  }

  private static List<QaSummary> fits(
      Runs runs, Series series, Consumer<QaEstimator<?, ?>> change) {
    return Runs.SEEDS.stream()
        .map(
            seed -> {
              QaEstimator<?, ?> estimator = series.estimator(seed);
              change.accept(estimator);
              return runs.fit(series.problem(), estimator).value().summary();
            })
        .toList();
  }

  private static String energy(List<QaSummary> fits) {
    return Table.energy(Table.median(fits, QaSummary::energy));
  }

  private static long wins(List<QaSummary> fits, List<QaSummary> others) {
    return IntStream.range(0, fits.size())
        .filter(seed -> fits.get(seed).energy() < others.get(seed).energy())
        .count();
  }

  /** The first seed, from where the curves part: at β = 2m. */
  private static LineChart chart(
      Series series,
      Map<String, List<QaSummary>> fits,
      String measure,
      ToDoubleFunction<QaSweep> value) {
    LineChart chart = new LineChart(series.title(), "sweep", measure);
    fits.forEach(
        (name, seeds) -> {
          List<QaSweep> late =
              seeds.get(0).trace().stream().filter(sweep -> sweep.betaOverM() >= 2).toList();
          chart.line(
              name,
              late.stream().mapToDouble(QaSweep::sweep).toArray(),
              late.stream().mapToDouble(value).toArray());
        });
    return chart;
  }
}
