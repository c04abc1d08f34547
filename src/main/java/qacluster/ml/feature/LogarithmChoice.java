package qacluster.ml.feature;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.fit.FeatureKind;
import qacluster.prepare.stats.ColumnTails;

/** Chooses the features whose logarithms are clustered. */
final class LogarithmChoice {
  private static final String AUTO = "auto";

  private LogarithmChoice() {}

  /** For each feature, the knee of its logarithm or 0. Features without names count from 1. */
  static double[] knees(
      JavaRDD<WeightedVector> points,
      int size,
      List<String> given,
      List<String> wanted,
      Consumer<String> notices) {
    List<String> names =
        given.isEmpty() ? IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList() : given;
    boolean auto = wanted.equals(List.of(AUTO)) && !names.contains(AUTO);
    int[] named =
        auto ? new int[0] : wanted.stream().mapToInt(name -> place(name, names)).toArray();
    ColumnTails tails =
        ColumnTails.of(
            points,
            size,
            (sums, row) -> sums.add(FeatureKind.present(row.vector()).toArray(), row.weight()));
    int[] chosen = auto ? IntStream.range(0, size).filter(tails::suitsLogarithm).toArray() : named;
    double[] knees = new double[size];
    IntStream.of(chosen).forEach(column -> knees[column] = tails.knee(column));
    notices.accept(
        chosen.length == 0
            ? "No column has a long tail that a logarithm would mend, so `logColumns` changes nothing."
            : "Logarithms are taken of "
                + (given.isEmpty() ? "the features " : "")
                + Messages.list(IntStream.of(chosen).mapToObj(names::get).toList())
                + " (`logColumns`).");
    return knees;
  }

  private static int place(String name, List<String> names) {
    return names.contains(name)
        ? names.indexOf(name)
        : IntStream.range(0, names.size())
            .filter(column -> names.get(column).equalsIgnoreCase(name.strip()))
            .findFirst()
            .orElseThrow(
                () ->
                    new UserError(
                        Messages.format(
                            "`logColumns` names %s, which is not among the features that are numbers. Give auto, or some of %s.",
                            Messages.quote(name), Messages.list(names))));
  }
}
