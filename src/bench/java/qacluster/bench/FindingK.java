package qacluster.bench;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import qacluster.Frames;
import qacluster.bench.Runs.Timed;
import qacluster.ml.QaModel;

/** The k that a fit finds, and what that costs. */
final class FindingK {
  private FindingK() {}

  static String table(Runs runs) {
    Table table =
        new Table(
            "Problem, with its true or usual k",
            "k found, by seed",
            "NMI",
            "NMI at the given k",
            "Seconds",
            "Time / that of a fit at the k found");
    for (Case problem :
        List.of(
            Case.points("a3", "gmm", 50),
            Case.points("a3", "kmeans", 50),
            Case.points("s4", "gmm", 15),
            Case.points("s4", "kmeans", 15),
            Case.points("unbalance", "gmm", 8),
            Case.PLANTED_TOPICS,
            Case.ALL_REUTERS.as("dmm", 20))) {
      List<Timed<QaModel<?>>> found =
          Runs.SEEDS.stream()
              .map(seed -> runs.fit(problem, problem.untuned().setAutoK(true).setSeed(seed)))
              .toList();
      int k = (int) Table.median(found, fit -> fit.value().getK());
      Data data = runs.data(problem);
      Function<List<Timed<QaModel<?>>>, String> nmi =
          fits ->
              data.labels().length == 0
                  ? ""
                  : Table.format(
                      "%.3f", Table.median(fits, fit -> data.nmi(Frames.clusters(fit.value()))));
      double seconds = Table.median(found, Timed::seconds);
      table.row(
          problem,
          found.stream()
              .map(fit -> String.valueOf(fit.value().getK()))
              .collect(Collectors.joining(", ")),
          nmi.apply(found),
          nmi.apply(runs.untuned(problem)),
          Table.format("%.1f", seconds),
          Table.format(
              "%.1f",
              seconds
                  / Table.median(runs.untuned(problem.as(problem.model(), k)), Timed::seconds)));
    }
    return table.toString();
  }
}
