package qacluster.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import qacluster.engine.data.Labelling;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.ShardAssignments;

/** Tables that join the training rows with their annealed labels. */
final class TrainingRows {
  private TrainingRows() {}

  static Dataset<Row> predictions(QaModel<?> model, QaSummary fit) {
    StructType input = fit.dataset.schema();
    StructType schema =
        Columns.append(model.transformSchema(input), QaSummary.AGREEMENT, DataTypes.DoubleType);
    JavaRDD<Row> rows = withFeatures(model, fit, new Column("*"));
    return fit.dataset
        .sparkSession()
        .createDataFrame(
            fit.labelling.join(rows, new Predictions(model, Columns.shares(model).isPresent())),
            schema);
  }

  static Dataset<Row> tokenTopics(QaLdaModel model, QaSummary fit, String idCol) {
    StructType schema =
        new StructType()
            .add("doc", Columns.typeOf(fit.dataset.schema(), idCol, "idCol"))
            .add("word", DataTypes.IntegerType)
            .add("topic", DataTypes.IntegerType)
            .add("count", DataTypes.IntegerType);
    JavaRDD<List<Row>> cells =
        fit.labelling.join(withFeatures(model, fit, Columns.named(idCol)), new TokenTopics());
    return fit.dataset.sparkSession().createDataFrame(cells.flatMap(List::iterator), schema);
  }

  /** The features come first, then the other columns. */
  private static JavaRDD<Row> withFeatures(QaModel<?> model, QaSummary fit, Column others) {
    return fit.dataset
        .select(Columns.features(fit.dataset.schema(), model.getFeaturesCol()), others)
        .javaRDD();
  }

  private record Predictions(QaModel<?> model, boolean hasShares)
      implements Labelling.Joiner<Row, Row> {
    @Override
    public ParsedRow parse(Row row) {
      return model.features().parse(row.getAs(0));
    }

    @Override
    public Row join(Row row, ParsedRow entry, ShardAssignments.RowAssignment assignment) {
      List<Object> values = new ArrayList<>();
      for (int column = 1; column < row.length(); column++) {
        values.add(row.get(column));
      }
      values.add(assignment.cluster());
      if (hasShares) {
        values.add(Vectors.dense(model.shares(row.getAs(0), assignment.labels())));
      }
      values.add(assignment.agreement());
      return RowFactory.create(values.toArray());
    }
  }

  private record TokenTopics() implements Labelling.Joiner<Row, List<Row>> {
    @Override
    public ParsedRow parse(Row row) {
      return Features.TOKENS.parse(row.getAs(0));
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
