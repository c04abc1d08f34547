package qacluster.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.ml.linalg.Vector;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.input.Input;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.feature.QaLogarithmModel;
import qacluster.prepare.Steps;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.prepare.stats.ColumnTails;
import qacluster.table.ColumnStep;
import qacluster.table.PackedTable;
import qacluster.table.RowSample;

/** Signs in valid data that its clusters will be of no use. */
final class DataWarnings {
  /**
   * Up to so many columns dominate if they hold this part of the variance, and are at most a third
   * of all.
   */
  private static final int MAX_DOMINANT = 3;

  private static final double DOMINANT_VARIANCE = 0.99;

  /** Of two columns, one may well spread further because the clusters lie along it. */
  private static final double DOMINANT_OF_TWO = 0.999;

  /** Numbers whose variance is within this factor of 1 weigh about as a category does. */
  private static final double LIKE_A_CATEGORY = 4;

  /** A column so skewed has most of its variance in a few rows. */
  private static final double LONG_TAIL = 2;

  /** Long tails decide the clusters if their columns hold this part of all variance. */
  private static final double DECISIVE_VARIANCE = 1.0 / 3;

  private static final int TAIL_SAMPLE_VALUES = 100_000;
  private static final int MIN_TAIL_SAMPLE_ROWS = 500;

  private DataWarnings() {}

  static String withoutWords(long empty, long documents) {
    return Messages.format(
        "Documents without a known word: %,d of %,d. They keep their rows, with the cluster -1.",
        empty, documents);
  }

  /** For the models and steps that measure all columns in one unit. */
  static Optional<String> dominantColumns(PreparedInput data, Options options) {
    List<String> names = data.input().columnNames();
    boolean oneUnit =
        data.model().newEstimator() instanceof QaDistanceParams || options.get("pca", 0) > 0;
    int categories = data.prepared().categories().size();
    if (names.isEmpty()
        || names.size() + categories < 2
        || !oneUnit
        || options.isOn("standardize")
        || data.input().kind() == Input.Kind.DOCUMENTS) {
      return Optional.empty();
    }
    PackedTable table = data.prepared().table();
    String weightCol = table.ifPresent(Input.WEIGHT);

    ColumnStep.Formula logs =
        Steps.chain(
            data.prepared().stages().stream().filter(QaLogarithmModel.class::isInstance).toList());
    ColumnMoments moments =
        ColumnMoments.of(
            table.rows(Input.FEATURES, weightCol),
            (sums, row) ->
                sums.add(
                    Steps.vector(logs, row.get(0)).toArray(),
                    RowLimits.weight(row.get(1), weightCol)));
    double[] variances =
        IntStream.range(0, names.size())
            .mapToDouble(column -> Math.pow(moments.deviation(column), 2))
            .toArray();
    double usual = StatUtils.mean(variances);
    if (categories > 0 && (usual > LIKE_A_CATEGORY || usual < 1 / LIKE_A_CATEGORY)) {
      return Optional.of(
          Messages.format(
              "Each category weighs like a number of variance 1, but the numbers have %.3g on average. Unless that is meant, pass --standardize.",
              usual));
    }
    List<Integer> order =
        IntStream.range(0, variances.length)
            .filter(column -> variances[column] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -variances[column]))
            .toList();
    if (order.size() < 2) {
      return Optional.empty();
    }
    int most = Math.min(MAX_DOMINANT, Math.max(1, order.size() / 3));
    double total = Arrays.stream(variances).sum();
    double held = 0;
    for (int count = 1; count <= most; count++) {
      held += variances[order.get(count - 1)] / total;
      if (held >= (order.size() == 2 ? DOMINANT_OF_TWO : DOMINANT_VARIANCE)) {
        return Optional.of(
            Messages.format(
                "Over 99%% of the variance is in %s, so the other columns hardly count. Unless that is meant, pass --standardize.",
                Messages.list(order.subList(0, count).stream().map(names::get).toList())));
      }
    }
    return Optional.empty();
  }

  /** Judged on a sample of the rows. */
  static Optional<String> longTails(PreparedInput data, Options options) {
    List<String> names = data.input().columnNames();
    if (names.isEmpty()
        || !options.texts("log-columns").isEmpty()
        || data.input().kind() == Input.Kind.DOCUMENTS) {
      return Optional.empty();
    }
    PackedTable table = data.prepared().table();
    String weightCol = table.ifPresent(Input.WEIGHT);
    RowSample sample =
        RowSample.of(
            table.count(), Math.max(MIN_TAIL_SAMPLE_ROWS, TAIL_SAMPLE_VALUES / names.size()));
    ColumnTails tails =
        ColumnTails.of(
            table.rows(table.bounds(), sample, Input.FEATURES, weightCol),
            names.size(),
            (sums, row) ->
                sums.add(row.<Vector>getAs(0).toArray(), RowLimits.weight(row.get(1), weightCol)));
    boolean ownUnits =
        !options.isOn("standardize") && data.model().newEstimator() instanceof QaDistanceParams;
    IntToDoubleFunction variance = column -> ownUnits ? tails.variance(column) : 1;
    int[] skewed =
        IntStream.range(0, names.size())
            .filter(column -> tails.skewness(column) >= LONG_TAIL && tails.suitsLogarithm(column))
            .toArray();
    double all =
        IntStream.range(0, names.size()).mapToDouble(variance).sum()
            + data.prepared().categories().size();
    return skewed.length > 0
            && IntStream.of(skewed).mapToDouble(variance).sum() >= DECISIVE_VARIANCE * all
        ? Optional.of(
            "A few large values of "
                + Messages.list(IntStream.of(skewed).mapToObj(names::get).toList())
                + " will decide the clusters. Unless that is meant, pass --log-columns auto.")
        : Optional.empty();
  }
}
