package qacluster.job;

import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.RoleColumns;
import qacluster.input.SingleValues;
import qacluster.ml.QaColumns;
import qacluster.ml.QaModel;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelType;
import qacluster.prepare.pipeline.RowScorer;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.table.BroadcastValue;

/** Scores a row that is a map of raw values, as predict would score it in a file. Immutable. */
final class MapScorer implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String PROBABILITIES = "probabilities";

  private final QaModel<?> model;
  private final boolean hasShares;
  private final List<String> numberCols;
  private final List<String> categoryCols;

  /** The names under which a row may have its text, its vector or its vertex. */
  private final List<String> contentCols;

  private final List<String> markers;
  private final boolean fills;
  private final RoleColumns columns;
  private final boolean drops;
  private final int size;
  private final boolean countsWords;

  /** Whether the fit had a row for each item of a document. */
  private final boolean wholeItems;

  private final Map<String, Integer> vertices;
  private final Map<Input.Content, RowScorer> scorers = new EnumMap<>(Input.Content.class);

  private MapScorer(SavedStages saved, ReadingRecord reading) {
    model = (QaModel<?>) saved.model();
    hasShares = ModelType.of(model).memberships() != ModelType.Memberships.NONE;
    countsWords = saved.countsWords();
    wholeItems = saved.naming() instanceof QaColumns && reading.columns().text() != null;
    numberCols = countsWords ? List.of() : saved.names();
    categoryCols = saved.categories();
    size = saved.size();
    contentCols =
        Stream.concat(
                countsWords && reading.columns().text() != null
                    ? Stream.of(reading.columns().text())
                    : reading.columns().features().stream()
                        .filter(unused -> reading.columns().features().size() == 1),
                saved.isGraph()
                    ? Stream.of(Input.ID)
                    : countsWords
                        ? Stream.of(Input.TEXT, Input.TOKENS, Input.FEATURES)
                        : Stream.of(Input.FEATURES))
            .toList();
    Object given = reading.options().get("missing-values");
    markers = given instanceof List<?> all ? all.stream().map(String::valueOf).toList() : List.of();
    fills = saved.fillsGaps();
    columns = reading.columns();
    drops = "drop".equalsIgnoreCase(String.valueOf(reading.options().get("missing")));
    vertices = saved.isGraph() ? ((QaSpectralClusteringModel) model).vertexClusters() : Map.of();
    if (!saved.isGraph()) {
      scorers.put(
          Input.Content.FEATURES,
          RowScorer.ofVectors(saved, List.of(), size, false, categoryCols, notice -> {}));
    }
    if (countsWords && !saved.names().isEmpty()) {
      scorers.put(Input.Content.TEXT, RowScorer.ofWords(saved, true));
      scorers.put(Input.Content.TOKENS, RowScorer.ofWords(saved, false));
    }
  }

  static MapScorer of(PipelineModel pipeline, ReadingRecord reading) {
    return new MapScorer(SavedStages.of(pipeline), reading);
  }

  QaPrediction score(Map<String, ?> given) {
    Map<String, @Nullable Object> row = new HashMap<>();
    SingleValues.flatten(given, row);
    if (!vertices.isEmpty()) {
      String vertex = SingleValues.category(row.get(contentCol(row)), List.of());
      return new QaPrediction(vertices.getOrDefault(vertex, -1), new double[0]);
    }
    Object content = countsWords ? document(row) : point(row);
    if (content == null) {
      return new QaPrediction(-1, new double[0]);
    }
    RowScorer scorer =
        scorers.get(
            content instanceof Vector
                ? Input.Content.FEATURES
                : content instanceof String ? Input.Content.TEXT : Input.Content.TOKENS);
    if (scorer == null) {
      throw new UserError(
          "The model knows its words only by number. Give their counts as a vector.");
    }
    RowScorer.Scored scored =
        scorer.score(
            content,
            categoryCols.stream()
                .map(name -> SingleValues.category(row.get(required(row, name)), markers))
                .toArray());
    Vector shares = hasShares ? model.memberships(scored.features()) : null;
    return new QaPrediction(
        scored.cluster(model, shares), shares == null ? new double[0] : shares.toArray());
  }

  private @Nullable Object document(Map<String, ?> row) {
    String column = contentCol(row);
    return isVector(row.get(column))
        ? sized(SingleValues.vector(row.get(column), column, List.of()), column)
        : SingleValues.document(row.get(column), column, wholeItems);
  }

  /** Null for a row that the fit would have dropped. */
  private @Nullable Vector point(Map<String, ?> row) {
    boolean byName = size == 0 || numberCols.stream().anyMatch(name -> find(row, name) != null);
    // A lone vector may stand for all the columns.
    if (!byName && (numberCols.isEmpty() || row.values().stream().anyMatch(MapScorer::isVector))) {
      String column = contentCol(row);
      Vector vector = sized(SingleValues.vector(row.get(column), column, markers), column);
      double[] stored = vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
      return Arrays.stream(stored).noneMatch(Double::isNaN) || allowsGap(column) ? vector : null;
    }
    double[] values = new double[size];
    boolean kept = true;
    for (int i = 0; i < size; i++) {
      String name = numberCols.get(i);
      values[i] = SingleValues.number(row.get(required(row, name)), name, markers, columns);
      kept &= !Double.isNaN(values[i]) || allowsGap(name);
    }
    return kept ? Vectors.dense(values) : null;
  }

  private boolean allowsGap(String column) {
    if (!fills && !drops) {
      throw new UserError(
          "The column %s has a missing value. Give a number, or fit with --missing keep."
              .formatted(Messages.quote(column)));
    }
    return fills && !drops;
  }

  private Vector sized(@Nullable Vector vector, String column) {
    if (vector == null || vector.size() != size) {
      throw new UserError(
          Messages.format(
              "The column %s has %,d numbers. Give the model's %,d.",
              Messages.quote(column), vector == null ? 0 : vector.size(), size));
    }
    return vector;
  }

  private static boolean isVector(@Nullable Object value) {
    return value instanceof Vector
        || (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Number)
        || (value != null && value.getClass().isArray() && !(value instanceof String[]));
  }

  /** The column that the fit named, or one with a usual name, or the only one that could serve. */
  private String contentCol(Map<String, ?> row) {
    List<String> vectors =
        row.keySet().stream().filter(name -> row.size() == 1 || isVector(row.get(name))).toList();
    return contentCols.stream()
        .map(name -> find(row, name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(() -> vectors.size() == 1 ? vectors.get(0) : required(row, contentCols.get(0)));
  }

  private static @Nullable String find(Map<String, ?> row, String name) {
    return row.containsKey(name)
        ? name
        : row.keySet().stream()
            .filter(key -> SingleValues.isSameColumn(key, name))
            .findFirst()
            .orElse(null);
  }

  private static String required(Map<String, ?> row, String name) {
    String key = find(row, name);
    if (key == null) {
      throw new UserError(
          "The row lacks the column %s, which the model needs. It has %s."
              .formatted(
                  Messages.quote(name),
                  row.isEmpty() ? "none" : Messages.list(List.copyOf(row.keySet()))));
    }
    return key;
  }

  Dataset<Row> addTo(Dataset<?> rows) {
    List<String> added = List.of(Assignments.CLUSTER, PROBABILITIES).subList(0, hasShares ? 2 : 1);
    added.forEach(name -> Columns.requireAbsent(rows.schema(), name));
    BroadcastValue<MapScorer> scorer = new BroadcastValue<>(rows.sparkSession(), this);
    UDF1<Row, Row> score =
        row -> {
          QaPrediction found = scorer.value().score(valuesOf(row));
          return RowFactory.create(found.cluster(), found.probabilities());
        };
    String answer = "qacluster_answer";
    Dataset<Row> scored =
        rows.withColumn(
            answer,
            udf(score, StructType.fromDDL("cluster int, probabilities array<double>"))
                .apply(
                    struct(Stream.of(rows.columns()).map(Columns::named).toArray(Column[]::new))));
    for (String name : added) {
      scored = scored.withColumn(name, scored.col(answer).getField(name));
    }
    return scored.drop(answer);
  }

  private static Map<String, @Nullable Object> valuesOf(Row row) {
    Map<String, @Nullable Object> values = new HashMap<>();
    for (StructField field : row.schema().fields()) {
      int at = row.fieldIndex(field.name());
      Object value = row.get(at);
      boolean isList = value != null && field.dataType() instanceof ArrayType;
      values.put(
          field.name(),
          value instanceof Row inner
              ? valuesOf(inner)
              : isList
                  ? row.getList(at).stream()
                      .map(item -> item instanceof Row own ? valuesOf(own) : item)
                      .toList()
                  : value);
    }
    return values;
  }
}
