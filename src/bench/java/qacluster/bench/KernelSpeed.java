package qacluster.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.Examples.Problem;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Pass;
import qacluster.anneal.Similarity;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.anneal.sweep.Sweeper;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/** Sweeps on one thread. Ours include rebuilding the statistics and the energy, as a job's do. */
final class KernelSpeed {
  private static final int BURN_IN = 30;
  private static final int ROUNDS = 5;
  private static final int SWEEPS_PER_ROUND = 2;

  /** The middle of the default schedule. */
  private static final double COUPLING = 0.5;

  private KernelSpeed() {}

  static String table(Runs runs) {
    Table table =
        new Table(
            "Full NIPS, β/m = 1",
            "MALLET",
            "Coupled (default)",
            "Its speed / MALLET's",
            "Uncoupled (`--method sa`)",
            "Its speed / MALLET's");
    for (int k : List.of(20, 100, 500)) {
      row(table, runs, k);
    }
    return table.toString();
  }

  private static void row(Table table, Runs runs, int k) {
    Case problem = Case.FULL_NIPS.as("lda", k);
    Mallet mallet =
        new Mallet(runs.data(problem), k, Case.TEXT_PRIOR, Case.TEXT_PRIOR, 0, 1).sweep(BURN_IN);
    // All start from one state, and take turns, so that a slow minute hits each alike.
    Problem<Corpus> lda = Peers.lda(runs, problem);
    Labels start = mallet.labels();
    Labels neighbour = start.copy();
    sweeps(lda, neighbour, List.of(), 0);
    Labels alone = start.copy();
    Labels coupled = start.copy();
    List<double[]> rounds = new ArrayList<>();
    for (int round = 1; round <= ROUNDS; round++) {
      int first = round * SWEEPS_PER_ROUND;
      rounds.add(
          new double[] {
            Runs.Timed.of(() -> mallet.sweep(SWEEPS_PER_ROUND)).seconds(),
            sweeps(lda, alone, List.of(), first),
            sweeps(lda, coupled, List.of(start, neighbour), first)
          });
    }
    double[] nanos =
        IntStream.range(0, 3)
            .mapToDouble(
                i -> Table.median(rounds, r -> r[i]) * 1e9 / SWEEPS_PER_ROUND / lda.items())
            .toArray();
    table.row(
        "k = " + k,
        Table.format("%.0f ns", nanos[0]),
        Table.format("%.0f ns", nanos[2]),
        Table.format("%.2f×", nanos[0] / nanos[2]),
        Table.format("%.0f ns", nanos[1]),
        Table.format("%.2f×", nanos[0] / nanos[1]));
  }

  private static double sweeps(
      Problem<Corpus> lda, Labels labels, List<Labels> others, int firstPass) {
    Objective<Corpus> model = lda.objective();
    List<NeighbourCoupling> neighbours =
        others.stream()
            .map(
                other ->
                    new NeighbourCoupling(
                        other,
                        ContingencyTable.of(labels, other, model.k()),
                        Similarity.HELD_PURITY))
            .toList();
    Sweeper<Corpus> sweeper =
        new Sweeper<>(model, lda.data(), 0, SweepRequest.of(0, 1, List.of()), labels, neighbours);
    long start = System.nanoTime();
    for (int pass = firstPass; pass < firstPass + SWEEPS_PER_ROUND; pass++) {
      Statistics statistics = model.statistics(lda.data(), labels);
      model.energy(statistics);
      sweeper.sweep(new Pass(pass, 1, others.isEmpty() ? 0 : COUPLING, Pass.ITEMS), statistics);
    }
    return (System.nanoTime() - start) * 1e-9;
  }
}
