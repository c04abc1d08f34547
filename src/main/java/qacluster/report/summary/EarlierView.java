package qacluster.report.summary;

import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaModel;
import qacluster.ml.internal.Columns;

/**
 * Takes the place of an earlier model in its pipeline, and adds each row as that model would see
 * it, as {@link MemberRows#EARLIER_VIEW}. Long vectors are shortened, so that their sums stay
 * small.
 */
public final class EarlierView extends Transformer {
  private static final long serialVersionUID = 1L;

  private final String featuresCol;
  private final boolean cosine;

  public EarlierView(QaModel<?> model) {
    featuresCol = model.getFeaturesCol();
    cosine = usesCosine(model);
  }

  public static boolean usesCosine(QaModel<?> model) {
    return model instanceof QaDistanceParams measured
        && measured.getDistanceMeasure().equals("cosine");
  }

  /** A linear map, so the mean of shortened vectors is their shortened mean. */
  public static double[] shortened(Vector vector) {
    SparseVector entries = vector.toSparse();
    return FeatureHashing.of(
        entries.size(),
        entries.values().length,
        i -> entries.indices()[i],
        i -> entries.values()[i]);
  }

  private Vector seen(Vector features) {
    double[] values = shortened(features);
    double length = cosine ? Vectors.norm(features, 2) : 0;
    for (int i = 0; length > 0 && i < values.length; i++) {
      values[i] /= length;
    }
    return Vectors.dense(values);
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    UDF1<Vector, Vector> seen = this::seen;
    return dataset.withColumn(
        MemberRows.EARLIER_VIEW,
        functions
            .udf(seen, SQLDataTypes.VectorType())
            .apply(Columns.features(dataset.schema(), featuresCol)));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Columns.append(schema, MemberRows.EARLIER_VIEW, SQLDataTypes.VectorType());
  }

  @Override
  public String uid() {
    return "earlierView";
  }

  /** It has no parameters, and never changes. */
  @Override
  public EarlierView copy(ParamMap extra) {
    return this;
  }
}
