package qacluster.bench;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaLda;

/** What each addition is worth at an equal number of sweeps. */
final class Ablation {
  private static final List<Case> PROBLEMS =
      List.of(Case.MNIST, Case.REUTERS_DMM, Case.REUTERS, Case.NIPS);

  private Ablation() {}

  /** {@code changes} is given the name of the moves that one chain can make alone. */
  private record Variant(
      String name, boolean mixturesOnly, BiConsumer<QaEstimator<?, ?>, String> changes) {}

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant("SA", false, (e, alone) -> e.setMethod("sa")),
          new Variant(
              "SA + single-chain moves", false, (e, alone) -> e.setMethod("sa").setMoves(alone)),
          new Variant("SA + grafts", true, (e, alone) -> e.setMethod("sa").setMoves("graft")),
          new Variant("Tempering", false, (e, alone) -> e.setMethod("tempering")),
          new Variant("Coupling alone", false, (e, alone) -> e.setMoves("none")),
          new Variant("Coupling + split-merge", true, (e, alone) -> e.setMoves(alone)),
          new Variant("**`--method qa`**: coupling + grafts or blocks", false, (e, alone) -> {}),
          new Variant(
              "The same with `--coupling overlap`", false, (e, alone) -> e.setCoupling("overlap")),
          new Variant(
              "One SA chain of 3,200 sweeps, with blocks for `lda`",
              false,
              (e, alone) ->
                  e.setMethod("sa")
                      .setMoves(e instanceof QaLda ? alone : "none")
                      .setReplicas(1)
                      .setMaxIter(3200)));

  static String table(Runs runs) {
    Table table = new Table(Stream.concat(Stream.of("Search"), PROBLEMS.stream()).toArray());
    for (Variant variant : VARIANTS) {
      table.row(
          Stream.concat(
                  Stream.of(variant.name()),
                  PROBLEMS.stream().map(problem -> cell(runs, problem, variant)))
              .toArray());
    }
    return table.toString();
  }

  private static String cell(Runs runs, Case problem, Variant variant) {
    boolean lda = problem.model().equals("lda");
    return lda && variant.mixturesOnly()
        ? ""
        : Runs.cell(
            runs.seeds(problem, e -> variant.changes().accept(e, lda ? "blocks" : "split-merge")));
  }
}
