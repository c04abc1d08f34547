package qacluster.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.anneal.Energies;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaModel;
import qacluster.model.Labels;
import qacluster.model.Moments;

/** The search against plain annealing, and against true clusters. */
final class SearchQuality {
  /** Replicas for the two large corpora, to keep the run short. */
  private static final int FEW_REPLICAS = 4;

  private SearchQuality() {}

  /** On the problems that the search's constants were chosen on. */
  static String tuned(Runs runs) {
    Table table = new Table("Problem", "`--method qa`", "Its range", "`--method sa`");
    for (Case problem : List.of(Case.MNIST, Case.REUTERS, Case.NIPS, Case.REUTERS_DMM)) {
      row(table, runs, problem);
    }
    Case.KMEANS.forEach(problem -> row(table, runs, problem));
    return table.toString();
  }

  static String trueClusters(Runs runs) {
    Table found = new Table("Problem, default priors", "True clusters found exactly once, by seed");
    for (Case problem :
        List.of(
            Case.points("a3", "gmm", 50),
            Case.points("s4", "gmm", 15),
            Case.points("unbalance", "gmm", 8))) {
      found.row(
          problem,
          runs.untuned(problem).stream()
              .map(
                  fit ->
                      foundOnce(runs.data(problem), (QaGaussianMixtureModel) fit.value())
                          + " of "
                          + problem.k())
              .collect(Collectors.joining(", ")));
    }
    return found.toString();
  }

  private static void row(Table table, Runs runs, Case problem) {
    var fits = runs.seeds(problem, estimator -> {});
    table.row(
        problem,
        Runs.cell(fits),
        range(fits),
        Runs.cell(runs.seeds(problem, estimator -> estimator.setMethod("sa"))));
  }

  private static String range(List<Runs.Timed<QaModel<?>>> fits) {
    var energies = fits.stream().mapToDouble(Runs::energy).summaryStatistics();
    return Table.energy(energies.getMin()) + " to " + Table.energy(energies.getMax());
  }

  /** True class means that are the nearest one for exactly one cluster with points. */
  static long foundOnce(Data data, QaGaussianMixtureModel model) {
    int[] classes = Arrays.stream(data.labels()).distinct().sorted().toArray();
    Labels groups =
        Labels.of(
            classes.length,
            Arrays.stream(data.labels())
                .map(label -> Arrays.binarySearch(classes, label))
                .toArray());
    double[] moments = Moments.of(data.points(), groups, classes.length);
    List<Vector> means =
        IntStream.range(0, classes.length)
            .map(c -> c * Moments.groupLength(data.width()) + 1)
            .mapToObj(at -> Vectors.dense(Arrays.copyOfRange(moments, at, at + data.width())))
            .toList();
    Vector[] centres = model.clusterCenters();
    int[] claims = new int[classes.length];
    for (int c = 0; c < centres.length; c++) {
      Vector centre = centres[c];
      claims[
              Vectors.dense(
                      means.stream().mapToDouble(mean -> -Vectors.sqdist(mean, centre)).toArray())
                  .argmax()] +=
          model.weights()[c] > 0 ? 1 : 0;
    }
    return Arrays.stream(claims).filter(count -> count == 1).count();
  }

  static String unseen(Runs runs) {
    Table table =
        new Table(
            "Problem", "Replicas", "`--method qa`", "`--method sa`", "Seeds where `qa` is lower");
    for (Case problem :
        List.of(
            Case.FASHION,
            Case.FASHION.as("kmeans", 30),
            Case.DIGITS,
            Case.DIGITS.as("spectral", 10),
            Case.SPEECHES.as("dmm", 10),
            Case.SPEECHES,
            Case.FULL_NIPS)) {
      int replicas = problem.model().equals("lda") ? FEW_REPLICAS : 16;
      var qa = runs.seeds(problem, estimator -> estimator.setReplicas(replicas));
      var sa = runs.seeds(problem, estimator -> estimator.setReplicas(replicas).setMethod("sa"));
      long wins =
          IntStream.range(0, qa.size())
              .filter(i -> Energies.isLower(Runs.energy(qa.get(i)), Runs.energy(sa.get(i))))
              .count();
      table.row(problem, replicas, Runs.cell(qa), Runs.cell(sa), wins + " of " + qa.size());
    }
    return table.toString();
  }
}
