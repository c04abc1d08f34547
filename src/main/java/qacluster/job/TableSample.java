package qacluster.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.input.Input;
import qacluster.ml.feature.QaCategoryModel;
import qacluster.prepare.Steps;
import qacluster.prepare.stats.PointSample;
import qacluster.table.ColumnStep;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.PackedTable;
import qacluster.table.RowSample;

/** A sample of a table's rows, and what it says about the kind of its numbers. */
final class TableSample {
  /** The sample has about so many numbers, within these limits on its rows. */
  private static final int SAMPLE_VALUES = 100_000;

  private static final int MIN_SAMPLE_ROWS = 300;
  private static final int MAX_SAMPLE_ROWS = 2500;

  /** Wider points are taken as they are. */
  private static final int MAX_SAMPLED_DIMENSIONS = 4096;

  private static final int EMBEDDING_SIZE = 32;

  /** Fewer named columns around 0 are rather a table that was standardized. */
  private static final int EMBEDDING_COLUMNS = 96;

  private final Input input;
  private final String weightCol;

  /** Rows of a point, its weight and its categories; drawn when they are first needed. */
  private @Nullable List<Row> drawn;

  TableSample(Input input, String weightCol) {
    this.input = input;
    this.weightCol = weightCol;
  }

  private List<Row> drawn() {
    if (drawn == null) {
      int rows =
          Math.max(
              MIN_SAMPLE_ROWS,
              Math.min(MAX_SAMPLE_ROWS, SAMPLE_VALUES / Math.max(1, input.dimensions())));
      PackedTable table = input.table();
      drawn =
          Jobs.perPartition(
                  table.rows(
                      table.bounds(),
                      RowSample.of(table.count(), rows),
                      ArrayUtils.insert(
                          0, input.shape().categoryCols(), Input.FEATURES, weightCol)),
                  "Sample the rows",
                  (partition, some) -> new ArrayList<>(LazyIterators.toList(some)))
              .stream()
              .flatMap(List::stream)
              .filter(row -> RowLimits.weight(row.get(1), weightCol) > 0)
              .toList();
    }
    return drawn;
  }

  /** The drawn rows after some stages, without the stray ones. */
  PointSample after(List<Transformer> stages) {
    List<Row> rows = drawn();
    List<Vector> points =
        rows.stream().map(row -> row.<Vector>getAs(0)).collect(Collectors.toList());
    BitSet kept = new BitSet();
    kept.set(0, rows.size());
    for (Transformer stage : stages) {
      ColumnStep.Formula formula = Steps.of(stage).formula();
      for (int at = 0; at < points.size(); at++) {
        @Nullable Object[] levels =
            Stream.of(stage instanceof QaCategoryModel coder ? coder.getInputCols() : new String[0])
                .map(levelOf(rows.get(at)))
                .toArray();
        Object made = formula.apply(ArrayUtils.insert(0, levels, points.get(at)));
        if (made instanceof Vector vector) {
          points.set(at, vector);
        } else if (Boolean.TRUE.equals(made)) {
          kept.clear(at);
        }
      }
    }
    return new PointSample(
        kept.stream().mapToObj(at -> points.get(at).toArray()).toArray(double[][]::new),
        kept.stream()
            .mapToDouble(at -> RowLimits.weight(rows.get(at).get(1), weightCol))
            .toArray());
  }

  private Function<String, @Nullable Object> levelOf(Row row) {
    return name -> row.get(2 + input.shape().categories().indexOf(name));
  }

  boolean exists() {
    return input.dimensions() > 0
        && input.dimensions() <= MAX_SAMPLED_DIMENSIONS
        && !drawn().isEmpty();
  }

  /**
   * Whether the points are vectors whose directions matter: of length 1, or many numbers around 0.
   */
  boolean areEmbeddings(boolean normalized) {
    if (!input.shape().categories().isEmpty() || input.dimensions() < EMBEDDING_SIZE) {
      return false;
    }
    boolean vectors = input.columnNames().isEmpty() || input.dimensions() >= EMBEDDING_COLUMNS;
    return normalized || (vectors && exists() && formOneSpace() && areOftenNegative());
  }

  private boolean areOftenNegative() {
    long negatives =
        Stream.of(after(List.of()).points())
            .flatMapToDouble(Arrays::stream)
            .filter(x -> x < 0)
            .count();
    return 3 * negatives > (long) drawn().size() * input.dimensions();
  }

  /** Whether they are a vector, coordinates or pixels, and not columns in units of their own. */
  boolean formOneSpace() {
    return input.columnNames().isEmpty() || !exists() || units(List.of()).formOneSpace();
  }

  ColumnUnits units(List<Transformer> stages) {
    return new ColumnUnits(input.columnNames(), after(stages));
  }

  /** As the library names the columns. */
  List<String> longTails() {
    return IntStream.of(units(List.of()).longTails())
        .mapToObj(place -> PreparationOptions.featureName(input.featureNames(), place))
        .toList();
  }
}
