package qacluster.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.ParsedRows;
import qacluster.engine.data.RowSource;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.UsedColumns;
import qacluster.model.Corpus;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.table.PackedTable;
import qacluster.table.Packing;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import scala.Tuple2;

/**
 * The rows of one fit. They are read and packed once, unless they come packed, and surveyed once
 * however many pilots and searches ask.
 */
public final class TrainingData implements AutoCloseable {
  private static final String MISFIT = "misfit";

  /**
   * Of the features, the weight, the exclusion, the start and the misfit. Any but the first may be
   * empty.
   */
  private static final List<String> OWN_NAMES =
      List.of("features", "weight", "excluded", "start", MISFIT);

  private final RowTable given;
  private final Settings settings;
  private final Map<List<Object>, DatasetStats> surveys = new HashMap<>();
  private List<String> columns = List.of();
  private @Nullable PackedTable table;
  private boolean owned;
  private float limit = Float.POSITIVE_INFINITY;
  private boolean inspected;
  private Optional<UsedColumns> usedColumns = Optional.empty();

  /** An empty name stands for no column. */
  public record Settings(
      String featuresCol, String weightCol, String initialCol, boolean autoK, long seed) {}

  public TrainingData(RowTable given, Settings settings) {
    this.given = given;
    this.settings = settings;
  }

  /** As the caller gave them. */
  public RowTable rows() {
    return given;
  }

  private PackedTable table() {
    if (table == null) {

      Columns.features(given.schema(), settings.featuresCol);
      columns =
          List.of(
              settings.featuresCol,
              RowWeights.checked(settings.weightCol, given.schema()),
              given.ifPresent(RowLimits.EXCLUDED),
              RowParser.checkedStart(given.schema(), settings.initialCol),
              "");
      table =
          given instanceof PackedTable packed
              ? packed
              : own(given.rows(names()), "Read the rows", RowStep::values);
    }
    return table;
  }

  private String[] names() {
    return columns.toArray(String[]::new);
  }

  /** Packs rows that have the five columns, and makes them this object's. */
  private PackedTable own(JavaRDD<Row> rows, String name, RowStep.Change change) {
    StructType schema = new StructType();
    for (String column : OWN_NAMES) {
      schema =
          schema.add(
              column,
              column.equals(OWN_NAMES.get(0)) ? SQLDataTypes.VectorType() : DataTypes.NullType);
    }
    PackedTable packed = Packing.of(given.spark(), rows, name, new RowStep(schema, change));
    columns = OWN_NAMES;
    table = packed;
    owned = true;
    return packed;
  }

  /** Present if the points are worth keeping sparse. */
  public Optional<UsedColumns> sparseColumns() {
    if (!inspected) {
      inspected = true;
      PackedTable rows = table();
      usedColumns =
          UsedColumns.areWorthKeepingSparse(UsedColumns.firstVectors(rows, columns.get(0)))
              ? Optional.of(UsedColumns.of(Columns.vectors(rows, columns.get(0))))
              : Optional.empty();
    }
    return usedColumns;
  }

  /** For a search with k labels. With {@code directions}, each point is scaled to length 1. */
  public RowSource<Points> points(int k, boolean directions) {
    return source(FeatureKind.POINT, new DataLayout.Dense(directions), k, "points");
  }

  /** For points that have {@link #sparseColumns}. */
  public RowSource<SparsePoints> sparsePoints(int k, boolean directions) {
    var layout = new DataLayout.Sparse(sparseColumns().orElseThrow().columns(), directions);
    return source(FeatureKind.SPARSE_POINT, layout, k, "points");
  }

  public RowSource<Corpus> documents(int k) {
    return source(FeatureKind.DOCUMENT, new DataLayout.Documents(false), k, "documents");
  }

  public RowSource<Corpus> tokens(int k) {
    return source(FeatureKind.TOKENS, new DataLayout.Documents(true), k, "tokens");
  }

  /** A bad row is refused, with its number. */
  private <D> RowSource<D> source(FeatureKind features, DataLayout<D> layout, int k, String items) {
    int starts = settings.initialCol.isEmpty() ? 0 : k;
    ParsedRows rows =
        new ParsedRows(
            table(),
            columns,
            new RowParser(
                features, settings.weightCol, limit, starts, settings.autoK, settings.seed));
    DatasetStats stats =
        surveys.computeIfAbsent(List.of(features, starts), unused -> rows.survey(layout));
    if (stats.rows() > 0 && stats.values() == 0) {
      throw new UserError(
          features == FeatureKind.SPARSE_POINT
              ? "Every feature of every point is 0. Check the features."
              : "Every document is empty. Check the vocabulary and the stop words.");
    }
    if (stats.weights().rows() > 0 && stats.weights().counted() == 0) {
      throw RowWeights.allZero(settings.weightCol);
    }
    stats.requireItems(k, items);
    return new RowSource<>(rows, stats, layout, k);
  }

  /** The caller closes it. */
  public TrainingData sample(PackedTable.RowFilter wanted) {
    TrainingData sample = new TrainingData(given, settings);
    sample.own(table().rows(table().bounds(), wanted, names()), "Draw a sample", RowStep::values);
    return sample;
  }

  /**
   * The same rows, of which those that fit worst are set aside, up to a share of all weight. Each
   * is scored once. The caller closes the result.
   */
  public TrainingData screened(OutlierScreen.Misfit misfit, double share) {
    TrainingData screened = new TrainingData(given, settings);
    PackedTable scored =
        screened.own(
            table().rows(names()),
            "Score the rows",
            row -> {
              @Nullable Object[] values = RowStep.values(row);
              values[OWN_NAMES.indexOf(MISFIT)] =
                  row.get(2) instanceof Boolean excluded && excluded
                      ? null
                      : (Object) (double) OutlierScreen.score(misfit, row.getAs(0));
              return values;
            });
    String weightCol = settings.weightCol;
    screened.limit =
        OutlierScreen.limit(
            share,
            scored
                .rows(MISFIT, OWN_NAMES.get(1))
                .filter(row -> !row.isNullAt(0))
                .mapToPair(
                    row ->
                        new Tuple2<>(
                            (float) row.getDouble(0), RowLimits.weight(row.get(1), weightCol))));
    return screened;
  }

  /** The score beyond which {@link #screened} rows are set aside. */
  public float limit() {
    return limit;
  }

  @Override
  public void close() {
    if (owned && table != null) {
      table.release();
    }
  }
}
