package qacluster.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.svg.LineChart;
import qacluster.report.svg.Palette;

/**
 * How the annealing went, and how far the replicas agree at its end.
 *
 * @param model the model's name for people
 * @param seconds time spent annealing
 */
public record SearchHistory(
    String model,
    double energy,
    double[] replicaEnergies,
    double seconds,
    List<TracePoint> trace,
    Map<String, ?> settings) {
  private static final int MAX_NAMED_PHASES = 12;

  /** Gaps below this share of the energy are rounding, and would stretch a logarithmic axis. */
  private static final double SAME_ENERGY = 1e-7;

  String annealing() {
    LineChart energies =
        chart("Energy", "energy")
            .line("minimum", sweeps(), overAllRows(TracePoint::minEnergy))
            .line("mean", sweeps(), overAllRows(TracePoint::meanEnergy));
    boolean sampled = trace.stream().anyMatch(TracePoint::onSample);
    if (sampled) {
      energies.line(
          "minimum, estimated from the sample",
          sweeps(),
          column(sweep -> sweep.onSample() ? sweep.minEnergy() : Double.NaN));
    }
    LineChart gap =
        chart("Energy above the result", "gap (logarithmic)")
            .line("minimum", sweeps(), overAllRows(sweep -> gap(sweep.minEnergy())))
            .line("mean", sweeps(), overAllRows(sweep -> gap(sweep.meanEnergy())))
            .logY();
    LineChart purity =
        chart("Purity and movement", "share")
            .line("mean purity", sweeps(), column(TracePoint::meanPurity))
            .line("items moved", sweeps(), column(TracePoint::movedShare));
    LineChart schedule =
        chart("Schedule", "value (logarithmic)")
            .line("β / m", sweeps(), column(TracePoint::betaOverM))
            .line(
                "coupling", sweeps(), column(s -> s.coupling() > 1e-3 ? s.coupling() : Double.NaN))
            .logY();
    List<String> figures =
        List.of(
            Html.figure(
                energies.inline(),
                "Over the replicas, after each sweep. Lower is better."
                    + (sampled
                        ? " An estimate may lie above or below the energy of all rows."
                        : "")),
            Html.figure(
                gap.inline(),
                (sampled ? "The sweeps over all rows," : "The same curves")
                    + " with their end magnified. The lower edge is the result's energy."),
            Html.figure(
                purity.inline(), "Purity is 1 when neighbouring replicas hold the same clusters."),
            Html.figure(
                schedule.inline(),
                "Inverse temperature, and the pull between replicas. A line breaks off in greedy"
                    + " or uncoupled sweeps."));
    return Html.section("annealing", "Annealing", phaseList(), Html.grid("charts", figures));
  }

  String replicas(DataView view) {
    double[] energies = Arrays.stream(replicaEnergies).sorted().toArray();
    double[] ranks = IntStream.rangeClosed(1, energies.length).asDoubleStream().toArray();
    LineChart chart =
        new LineChart("Energy of each replica", "replica, best first", "energy")
            .line("", ranks, energies)
            .markers();
    long reached = Arrays.stream(energies).filter(one -> gap(one) == 0).count();
    long[] bins = view.clusters.agreementBins();
    double fullest = (double) Arrays.stream(bins).max().orElseThrow();
    StringBuilder rows = new StringBuilder();
    int step = 100 / bins.length;
    for (int bin = bins.length - 1; bin >= 0; bin--) {
      String range = "%s–%s%%".formatted(bin * step, (bin + 1) * step);
      rows.append(
          Html.bar(range, bins[bin] / fullest, Palette.colour(0), NumberText.count(bins[bin])));
    }
    String noun = view.itemNoun;
    return Html.section(
        "replicas",
        "Agreement of the replicas",
        ("A %s's agreement is the share of replicas that put it where the result does. Low values"
                + " mark doubtful members. Replicas are coupled, so high values are not independent votes.")
            .formatted(noun),
        Html.grid(
            "charts",
            List.of(
                Html.figure(
                    "<h3>Agreement</h3>" + Html.table("bars spread", rows),
                    "The number of " + NumberText.plural(noun) + " at each level."),
                Html.figure(
                    chart.inline(),
                    "%s of %s reached the result's energy."
                        .formatted(reached, NumberText.count(energies.length, "replica"))))));
  }

  private record Phase(String name, int first, int last) {}

  private List<Phase> phases() {
    List<Phase> phases = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < trace.size(); i++) {
      if (i + 1 == trace.size() || !trace.get(i + 1).phase().equals(trace.get(i).phase())) {
        phases.add(new Phase(trace.get(i).phase(), trace.get(start).sweep(), trace.get(i).sweep()));
        start = i + 1;
      }
    }
    return phases;
  }

  private String phaseList() {
    List<Phase> phases = phases();
    List<String> named =
        phases.stream()
            .limit(MAX_NAMED_PHASES)
            .map(p -> UserText.name(p.name()) + " " + NumberText.count(p.last() - p.first() + 1L))
            .toList();
    return NumberText.count(trace.size(), "sweep")
        + " in "
        + NumberText.rounded(seconds, 3)
        + " s: "
        + String.join(", ", named)
        + (phases.size() > named.size() ? ", …" : ".");
  }

  private LineChart chart(String title, String yTitle) {
    LineChart chart = new LineChart(title, "sweep", yTitle);
    phases().forEach(phase -> chart.band(phase.name(), phase.first() - 0.5, phase.last() + 0.5));
    return chart;
  }

  private double gap(double other) {
    double gap = other - energy;
    return gap <= SAME_ENERGY * Math.abs(energy) ? 0 : gap;
  }

  private double[] sweeps() {
    return column(TracePoint::sweep);
  }

  private double[] column(ToDoubleFunction<TracePoint> value) {
    return trace.stream().mapToDouble(value).toArray();
  }

  /**
   * Leaves a gap where the energies are a sample's estimates, which do not compare with the
   * result's.
   */
  private double[] overAllRows(ToDoubleFunction<TracePoint> value) {
    return column(sweep -> sweep.onSample() ? Double.NaN : value.applyAsDouble(sweep));
  }
}
