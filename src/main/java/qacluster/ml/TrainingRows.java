package qacluster.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.engine.labels.Labelling;
import qacluster.engine.labels.ShardAssignments;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.Columns;
import qacluster.table.BroadcastValue;
import qacluster.table.PackedTable;
import qacluster.table.RowOrder;
import qacluster.table.RowTable;

/** Tables that pair the training rows with their annealed labels. */
record TrainingRows(RowTable table, Labelling labelling) {
  RowTable predictions(QaModel<?> model) {
    StructType input = table.schema();
    StructType schema =
        Columns.append(model.transformSchema(input), QaSummary.AGREEMENT, DataTypes.DoubleType);
    return table instanceof PackedTable packed
        ? new Predictions(packed, schema, model, labelling)
        : RowTable.of(labelled(table.toDataset(), schema, model));
  }

  /** The caller's columns keep their types, which a table's plain values would not. */
  private Dataset<Row> labelled(Dataset<Row> dataset, StructType schema, QaModel<?> model) {
    StructType input = dataset.schema();
    // Decoding a vector is much of the cost of a row, so it is not selected twice.
    int features = input.fieldIndex(model.getFeaturesCol());
    boolean vectors = Columns.isVector(input.fields()[features].dataType());
    JavaRDD<Row> rows =
        (vectors
                ? dataset.toDF()
                : dataset.select(new Column("*"), Columns.features(input, model.getFeaturesCol())))
            .javaRDD();
    String shares = ModelColumns.shares(model).orElse("");
    List<String> added = Stream.of(schema.fieldNames()).skip(input.size()).toList();
    Outputs outputs =
        new Outputs(
            model.clustersByShares() || ModelColumns.distance(model).isPresent()
                ? new BroadcastValue<>(dataset.sparkSession(), model)
                : null,
            vectors ? features : input.size(),
            List.of(input.fieldNames()).indexOf(RowLimits.EXCLUDED),
            model.clustersByShares(),
            IntStream.concat(
                    IntStream.range(0, input.size()),
                    added.stream().mapToInt(name -> Outputs.source(name, model)))
                .toArray());
    Dataset<Row> labelled =
        dataset
            .sparkSession()
            .createDataFrame(
                labelling.zip(
                    rows,
                    Labelling.boundsOf(rows),
                    checking(model.features(), outputs.features, outputs)),
                schema);
    // As an expression, probabilities cost nothing to a query that does not select them.
    return shares.isEmpty() || model.clustersByShares()
        ? labelled
        : Columns.with(
            labelled,
            schema,
            shares,
            QaModel.sharesOf(
                new BroadcastValue<>(dataset.sparkSession(), model),
                Columns.features(schema, model.getFeaturesCol())));
  }

  /** Rows that are read again must be those that were fitted. */
  private static <T> Labelling.Joiner<T> checking(
      FeatureKind kind, int features, Labelling.Joiner<T> joiner) {
    return (row, assignment) -> {
      RowOrder.require(kind.parse(row.getAs(features)).signature() == assignment.signature());
      return joiner.join(row, assignment);
    };
  }

  Dataset<Row> tokenTopics(QaModel<?> model, String idCol) {
    StructType schema =
        new StructType()
            .add("doc", Columns.typeOf(table.schema(), idCol, "idCol"))
            .add("word", DataTypes.IntegerType)
            .add("topic", DataTypes.IntegerType)
            .add("count", DataTypes.IntegerType);

    JavaRDD<Row> rows =
        table instanceof PackedTable
            ? table.rows(model.getFeaturesCol(), idCol)
            : table
                .toDataset()
                .select(
                    Columns.features(table.schema(), model.getFeaturesCol()), Columns.named(idCol))
                .javaRDD();
    long[] bounds =
        table instanceof PackedTable packed ? packed.bounds() : Labelling.boundsOf(rows);
    return table
        .spark()
        .createDataFrame(
            labelling
                .zip(rows, bounds, checking(FeatureKind.TOKENS, 0, TrainingRows::cells))
                .flatMap(List::iterator),
            schema);
  }

  private static List<Row> cells(Row row, ShardAssignments.RowAssignment assignment) {
    int[] words = FeatureKind.TOKENS.parse(row.getAs(0)).words();
    long[] pairs = new long[words.length];
    Arrays.setAll(pairs, token -> (long) words[token] << Integer.SIZE | assignment.labels()[token]);
    Arrays.sort(pairs);
    List<Row> cells = new ArrayList<>();
    for (int first = 0, end = 1; first < pairs.length; end++) {
      if (end == pairs.length || pairs[end] != pairs[first]) {
        cells.add(
            RowFactory.create(
                row.get(1), (int) (pairs[first] >> Integer.SIZE), (int) pairs[first], end - first));
        first = end;
      }
    }
    return cells;
  }

  /** Packed rows with the model's columns. A pass computes only those that it reads. */
  private record Predictions(
      PackedTable packed, StructType schema, QaModel<?> model, Labelling labelling)
      implements RowTable {
    @Override
    public SparkSession spark() {
      return packed.spark();
    }

    @Override
    public JavaRDD<Row> rows(String... columns) {
      List<String> read = new ArrayList<>(List.of(packed.ifPresent(RowLimits.EXCLUDED)));
      int[] sources = new int[columns.length];
      for (int column = 0; column < columns.length; column++) {
        boolean own = columns[column].equals(packed.ifPresent(columns[column]));
        sources[column] =
            own ? placeIn(read, columns[column]) : Outputs.source(columns[column], model);
      }
      boolean scored =
          IntStream.of(sources)
              .anyMatch(
                  source ->
                      source == Outputs.SHARES
                          || source == Outputs.DISTANCE
                          || (source == Outputs.CLUSTER && model.clustersByShares()));
      int features = scored ? placeIn(read, model.getFeaturesCol()) : 0;
      JavaRDD<Row> rows = packed.rows(read.toArray(String[]::new));
      return labelling.zip(
          rows,
          packed.bounds(),
          new Outputs(
              scored ? new BroadcastValue<>(spark(), model) : null,
              features,
              0,
              model.clustersByShares(),
              sources));
    }

    private static int placeIn(List<String> read, String column) {
      if (!read.contains(column)) {
        read.add(column);
      }
      return read.indexOf(column);
    }
  }

  /**
   * Makes a row of the given one's values and the model's.
   *
   * @param model null if no shares or distances are needed
   * @param excluded the place of the column that says so, or −1
   * @param sources for each value its place in the given row, or one of the constants
   */
  private record Outputs(
      @Nullable BroadcastValue<QaModel<?>> model,
      int features,
      int excluded,
      boolean byShares,
      int[] sources)
      implements Labelling.Joiner<Row> {
    static final int CLUSTER = -1;
    static final int SHARES = -2;
    static final int AGREEMENT = -3;
    static final int DISTANCE = -4;

    static int source(String column, QaModel<?> model) {
      return column.equals(model.getPredictionCol())
          ? CLUSTER
          : column.equals(QaSummary.AGREEMENT)
              ? AGREEMENT
              : ModelColumns.distance(model).isPresent() ? DISTANCE : SHARES;
    }

    @Override
    public Row join(Row row, ShardAssignments.RowAssignment assignment) {
      Vector shares = model == null ? null : model.value().memberships(row.getAs(features));
      int cluster =
          excluded >= 0 && row.get(excluded) instanceof Boolean left && left
              ? -1
              : byShares && model != null
                  ? model.value().cluster(row.getAs(features), shares)
                  : assignment.cluster();
      @Nullable Object[] values = new Object[sources.length];
      for (int column = 0; column < values.length; column++) {
        values[column] =
            switch (sources[column]) {
              case CLUSTER -> cluster;
              case DISTANCE ->
                  ModelColumns.distance(
                      Objects.requireNonNull(model).value(), row.getAs(features), cluster);
              case SHARES -> shares;
              case AGREEMENT -> assignment.agreement();
              default -> row.get(sources[column]);
            };
      }
      return RowFactory.create(values);
    }
  }
}
