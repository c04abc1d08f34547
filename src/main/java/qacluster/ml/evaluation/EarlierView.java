package qacluster.ml.evaluation;

import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaModel;
import qacluster.pipeline.RowScorer;
import qacluster.report.summary.FeatureHashing;
import qacluster.report.summary.PointSums;
import qacluster.rows.Shared;

/**
 * Each row as an earlier model would see it. Long vectors are shortened, so that their sums stay
 * small.
 */
record EarlierView(Shared<RowScorer> scorer, boolean cosine) implements PointSums.View {
  static boolean usesCosine(QaModel<?> model) {
    return model instanceof QaDistanceParams measured
        && measured.getDistanceMeasure().equals("cosine");
  }

  /** A linear map, so the mean of shortened vectors is their shortened mean. */
  static double[] shortened(Vector vector) {
    SparseVector entries = vector.toSparse();
    return FeatureHashing.of(
        entries.size(),
        entries.values().length,
        i -> entries.indices()[i],
        i -> entries.values()[i]);
  }

  @Override
  public double[] of(Vector given) {
    Vector features = scorer.value().score(given).features();
    double[] values = shortened(features);
    double length = cosine ? Vectors.norm(features, 2) : 0;
    for (int i = 0; length > 0 && i < values.length; i++) {
      values[i] /= length;
    }
    return values;
  }
}
