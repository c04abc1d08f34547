package qacluster.ml.feature;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.ml.internal.ModelData;
import qacluster.prepare.CategoryCoder;
import qacluster.table.OrderedReduction;

/** The weight of the rows that have each value of some categorical columns. */
final class LevelCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A column with more values holds names or codes, and its count is given up. */
  private static final int MAX_VALUES = 10_000;

  private static final int MAX_LEVELS = 100;

  /** A value is rare in fewer rows than this, or in a smaller part of them. */
  private static final int MIN_ROWS = 2;

  private static final double MIN_PART = 1e-4;

  private final List<Map<String, double[]>> columns;
  private long rows;
  private double weight;

  /**
   * The columns that are worth clustering, and their levels as a {@link CategoryCoder} takes them.
   */
  record Levels(List<String> names, ModelData contents) {}

  private LevelCounts(int size) {
    columns = Stream.<Map<String, double[]>>generate(HashMap::new).limit(size).toList();
  }

  /** One pass over rows of so many values, and then a weight or null. */
  static LevelCounts of(JavaRDD<Row> rows, int size, String weightCol) {
    return OrderedReduction.of(
        rows,
        "Count the categories",
        OrderedReduction.<Row, LevelCounts>filling(
            () -> new LevelCounts(size),
            (counts, row) -> counts.add(row, RowLimits.weight(row.get(size), weightCol))),
        LevelCounts::merge);
  }

  private void add(Row row, double itsWeight) {
    rows++;
    weight += itsWeight;
    for (int column = 0; column < columns.size() && itsWeight > 0; column++) {
      Map<String, double[]> counts = columns.get(column);
      double[] known = row.get(column) instanceof String text ? counts.get(text) : null;
      if (known != null) {
        known[0] += itsWeight;
      } else if (counts.size() <= MAX_VALUES) {
        add(counts, CategoryCoder.spelling(row.get(column)), itsWeight);
      }
    }
  }

  private static void add(Map<String, double[]> counts, String value, double added) {
    if (counts.size() <= MAX_VALUES) {
      counts.computeIfAbsent(value, unused -> new double[1])[0] += added;
    }
  }

  private LevelCounts merge(LevelCounts later) {
    rows += later.rows;
    weight += later.weight;
    for (int column = 0; column < columns.size(); column++) {
      Map<String, double[]> counts = columns.get(column);
      later.columns.get(column).forEach((value, count) -> add(counts, value, count[0]));
    }
    return this;
  }

  /** Pools rare values, and leaves out the columns that cannot tell clusters apart. */
  Levels levels(List<String> names, Consumer<String> notices) {
    ModelData contents = new ModelData();
    List<String> kept = new ArrayList<>();
    List<String> pooled = new ArrayList<>();
    List<String> codes = new ArrayList<>();
    List<String> constant = new ArrayList<>();
    double least = Math.max(MIN_ROWS * Math.min(1, weight / (double) rows), MIN_PART * weight);
    for (int column = 0; column < names.size(); column++) {
      Map<String, double[]> counts = columns.get(column);
      ToDoubleFunction<String> count = value -> Objects.requireNonNull(counts.get(value))[0];
      List<String> values =
          counts.keySet().stream()
              .filter(value -> !value.isEmpty())
              .sorted(
                  Comparator.comparingDouble(count)
                      .reversed()
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
      double[] weights = values.stream().mapToDouble(count).toArray();
      int common =
          (int) Arrays.stream(weights).filter(own -> own >= least).limit(MAX_LEVELS).count();
      double rare = Arrays.stream(weights).skip(common).sum();
      if (values.size() < 2) {
        constant.add(names.get(column));
      } else if (counts.size() > MAX_VALUES || 2 * rare > StatUtils.sum(weights)) {
        codes.add(names.get(column));
      } else {
        // One rare value keeps its name.
        boolean pools = values.size() > common + 1;
        int named = pools ? common : values.size();
        contents.with(
            CategoryCoder.prefix(kept.size()),
            new ModelData()
                .with("levels", values.subList(0, named).toArray(String[]::new))
                .with("rare", values.subList(named, values.size()).toArray(String[]::new))
                .with(
                    "counts",
                    pools ? ArrayUtils.add(Arrays.copyOf(weights, named), rare) : weights));
        kept.add(names.get(column));
        pooled.addAll(pools ? List.of(names.get(column)) : List.of());
      }
    }
    tell("Left out as names or codes, since most of their values are rare", codes, notices);
    tell("Left out as they have only one value", constant, notices);
    tell("Rare values are pooled as " + CategoryCoder.POOLED + " in", pooled, notices);
    // A file without any array would not tell its format version.
    return new Levels(kept, contents.with("size", new int[] {kept.size()}));
  }

  private static void tell(String what, List<String> names, Consumer<String> notices) {
    if (!names.isEmpty()) {
      notices.accept(what + ": " + Messages.list(names) + ".");
    }
  }
}
