package qacluster.ml.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.RowLimits;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.ShardAssignments;
import qacluster.ml.QaModel;
import qacluster.ml.QaSummary;

/** Tables that join the training rows with their annealed labels. */
public record TrainingRows(Dataset<?> dataset, Labelling labelling) {
  /** A row's cluster, and its shares if they are known by now. */
  public record Membership(int cluster, @Nullable Vector shares) {}

  /** What a model makes of a training row and its annealed cluster. */
  public interface Memberships extends Serializable {
    Membership of(@Nullable Vector features, int annealed);
  }

  public Dataset<Row> predictions(QaModel<?> model, FeatureKind kind, Memberships memberships) {
    StructType input = dataset.schema();
    StructType schema =
        Columns.append(model.transformSchema(input), QaSummary.AGREEMENT, DataTypes.DoubleType);
    // Decoding a vector is much of the cost of a row, so it is not selected twice.
    int features = input.fieldIndex(model.getFeaturesCol());
    boolean vectors = Columns.isVector(input.fields()[features].dataType());
    JavaRDD<Row> rows = vectors ? dataset.toDF().javaRDD() : withFeatures(model, new Column("*"));
    return dataset
        .sparkSession()
        .createDataFrame(
            labelling.join(
                rows,
                new Predictions(
                    kind,
                    vectors ? features : 0,
                    vectors ? 0 : 1,
                    List.of(input.fieldNames()).indexOf(RowLimits.EXCLUDED),
                    memberships,
                    Columns.shares(model).isPresent())),
            schema);
  }

  public Dataset<Row> tokenTopics(QaModel<?> model, String idCol) {
    StructType schema =
        new StructType()
            .add("doc", Columns.typeOf(dataset.schema(), idCol, "idCol"))
            .add("word", DataTypes.IntegerType)
            .add("topic", DataTypes.IntegerType)
            .add("count", DataTypes.IntegerType);
    JavaRDD<List<Row>> cells =
        labelling.join(withFeatures(model, Columns.named(idCol)), new TokenTopics());
    return dataset.sparkSession().createDataFrame(cells.flatMap(List::iterator), schema);
  }

  /** The features come first, then the other columns. */
  private JavaRDD<Row> withFeatures(QaModel<?> model, Column others) {
    return dataset
        .select(Columns.features(dataset.schema(), model.getFeaturesCol()), others)
        .javaRDD();
  }

  private record Predictions(
      FeatureKind kind,
      int features,
      int firstKept,
      int excluded,
      Memberships memberships,
      boolean hasShares)
      implements Labelling.Joiner<Row, Row> {
    @Override
    public ParsedRow parse(Row row) {
      return kind.parse(row.getAs(features));
    }

    @Override
    public Row join(Row row, ParsedRow entry, ShardAssignments.RowAssignment assignment) {
      List<@Nullable Object> values = new ArrayList<>();
      for (int column = firstKept; column < row.length(); column++) {
        values.add(row.get(column));
      }
      Membership membership = memberships.of(row.getAs(features), assignment.cluster());
      values.add(excluded >= 0 && row.getBoolean(firstKept + excluded) ? -1 : membership.cluster());
      if (hasShares) {
        values.add(membership.shares());
      }
      values.add(assignment.agreement());
      return RowFactory.create(values.toArray());
    }
  }

  private record TokenTopics() implements Labelling.Joiner<Row, List<Row>> {
    @Override
    public ParsedRow parse(Row row) {
      return FeatureKind.TOKENS.parse(row.getAs(0));
    }

    @Override
    public List<Row> join(Row row, ParsedRow entry, ShardAssignments.RowAssignment assignment) {
      long[] pairs = new long[entry.words().length];
      Arrays.setAll(
          pairs, token -> (long) entry.words()[token] << Integer.SIZE | assignment.labels()[token]);
      Arrays.sort(pairs);
      List<Row> cells = new ArrayList<>();
      for (int first = 0, end = 1; first < pairs.length; end++) {
        if (end == pairs.length || pairs[end] != pairs[first]) {
          cells.add(
              RowFactory.create(
                  row.get(1),
                  (int) (pairs[first] >> Integer.SIZE),
                  (int) pairs[first],
                  end - first));
          first = end;
        }
      }
      return cells;
    }
  }
}
