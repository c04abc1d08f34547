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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.ml.internal.ModelData;
import qacluster.prepare.CategoryCoder;
import qacluster.table.JavaSerde;
import qacluster.table.OrderedReduction;

/** The weight of the rows that have each value of some categorical columns. */
final class LevelCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Beyond so many values of a column, new ones are not told apart. */
  private static final int MAX_VALUES = 10_000;

  private static final int MAX_LEVELS = 100;
  private static final int MAX_NAMED_LEVELS = 1000;

  /** A category has this part of its values in levels of some rows and some part of all. */
  private static final double MIN_FREQUENT = 0.25;

  private static final int FREQUENT_ROWS = 5;
  private static final double FREQUENT_PART = 0.005;

  /** A value is rare in fewer rows than this, or in a smaller part of them. */
  private static final int MIN_ROWS = 2;

  private static final double MIN_PART = 1e-4;

  private final List<Map<String, double[]>> columns;

  /** For each column, the weight of the values that found no room. */
  private final double[] unlisted;

  /** Whether only the values that are listed from the start are counted. */
  private boolean closed;

  private long rows;
  private double weight;

  /**
   * The columns that are worth clustering, and their levels as a {@link CategoryCoder} takes them.
   */
  record Levels(List<String> names, ModelData contents) {}

  private LevelCounts(int size) {
    columns = Stream.<Map<String, double[]>>generate(HashMap::new).limit(size).toList();
    unlisted = new double[size];
  }

  /**
   * One pass over rows of so many values, and then a weight or null. If a column overflows, a
   * second one counts the frequent values exactly.
   */
  static LevelCounts of(JavaRDD<Row> rows, int size, String weightCol) {
    LevelCounts first = count(rows, new LevelCounts(size), weightCol);
    LevelCounts frequent = new LevelCounts(size);
    frequent.closed = true;
    for (int column = 0; column < size; column++) {
      // A value may have had no room in some partitions.
      double least = first.unlisted[column] > 0 ? FREQUENT_PART * first.weight / 10 : 0;
      Map<String, double[]> listed = frequent.columns.get(column);
      first
          .columns
          .get(column)
          .forEach(
              (value, count) -> {
                if (count[0] >= least) {
                  listed.put(value, new double[1]);
                }
              });
    }
    boolean recounts =
        IntStream.range(0, size)
            .anyMatch(
                column -> first.unlisted[column] > 0 && !frequent.columns.get(column).isEmpty());
    return recounts ? count(rows, frequent, weightCol) : first;
  }

  private static LevelCounts count(JavaRDD<Row> rows, LevelCounts start, String weightCol) {
    byte[] empty = JavaSerde.encode(start);
    int size = start.columns.size();
    return OrderedReduction.of(
        rows,
        "Count the categories",
        OrderedReduction.<Row, LevelCounts>filling(
            () -> JavaSerde.decode(empty),
            (counts, row) -> counts.add(row, RowLimits.weight(row.get(size), weightCol))),
        LevelCounts::merge);
  }

  private void add(Row row, double itsWeight) {
    rows++;
    weight += itsWeight;
    for (int column = 0; column < columns.size() && itsWeight > 0; column++) {
      double[] known =
          row.get(column) instanceof String text ? columns.get(column).get(text) : null;
      if (known != null) {
        known[0] += itsWeight;
      } else {
        add(column, CategoryCoder.spelling(row.get(column)), itsWeight);
      }
    }
  }

  private void add(int column, String value, double added) {
    Map<String, double[]> counts = columns.get(column);
    if (value.isEmpty()) {
      return;
    }
    if (counts.containsKey(value) || (!closed && counts.size() < MAX_VALUES)) {
      counts.computeIfAbsent(value, unused -> new double[1])[0] += added;
    } else {
      unlisted[column] += added;
    }
  }

  private LevelCounts merge(LevelCounts later) {
    rows += later.rows;
    weight += later.weight;
    for (int column = 0; column < columns.size(); column++) {
      for (Map.Entry<String, double[]> value : later.columns.get(column).entrySet()) {
        add(column, value.getKey(), value.getValue()[0]);
      }
      unlisted[column] += later.unlisted[column];
    }
    return this;
  }

  /**
   * Pools rare values, and leaves out the columns that cannot tell clusters apart. A column that is
   * {@code wanted} needs only values that recur.
   */
  Levels levels(List<String> names, boolean wanted, Consumer<String> notices) {
    ModelData contents = new ModelData();
    List<String> kept = new ArrayList<>();
    List<String> pooled = new ArrayList<>();
    List<String> codes = new ArrayList<>();
    List<String> constant = new ArrayList<>();
    double oneRow = Math.min(1, weight / (double) rows);
    for (int column = 0; column < names.size(); column++) {
      Map<String, double[]> counts = columns.get(column);
      ToDoubleFunction<String> count = value -> Objects.requireNonNull(counts.get(value))[0];
      List<String> values =
          counts.keySet().stream()
              .sorted(
                  Comparator.comparingDouble(count)
                      .reversed()
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
      double[] weights = values.stream().mapToDouble(count).toArray();
      boolean open = unlisted[column] > 0;
      double all = StatUtils.sum(weights) + unlisted[column];
      double least = Math.max(MIN_ROWS * oneRow, (open ? FREQUENT_PART : MIN_PART) * weight);
      int common =
          (int)
              Arrays.stream(weights)
                  .filter(own -> own >= least)
                  .limit(wanted ? MAX_NAMED_LEVELS : MAX_LEVELS)
                  .count();
      double rare = Arrays.stream(weights).skip(common).sum() + unlisted[column];
      double often =
          Math.max(
              FREQUENT_PART * weight,
              oneRow * Math.min(FREQUENT_ROWS, Math.max(MIN_ROWS, (double) rows / 20)));
      double frequent = Arrays.stream(weights).filter(own -> own >= often).sum();
      if (values.size() < 2 && !open) {
        constant.add(names.get(column));
      } else if (wanted ? common == 0 : frequent < MIN_FREQUENT * all) {
        codes.add(names.get(column));
      } else {
        // One rare value keeps its name.
        boolean pools = open || values.size() > common + 1;
        int named = pools ? common : values.size();
        contents.with(
            CategoryCoder.prefix(kept.size()),
            new ModelData()
                .with("levels", values.subList(0, named).toArray(String[]::new))
                .with(
                    "rare",
                    open
                        ? new String[] {CategoryCoder.ANY}
                        : values.subList(named, values.size()).toArray(String[]::new))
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
