package qacluster.ml.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaModel;
import qacluster.prepare.pipeline.RowScorer;
import qacluster.prepare.stats.Categories;
import qacluster.report.summary.FeatureHashing;
import qacluster.table.BroadcastValue;

/**
 * Each row as an earlier model would see it. Long vectors are shortened, so that their sums stay
 * small.
 */
record EarlierView(
    BroadcastValue<RowScorer> scorer,
    int numbers,
    Categories categories,
    boolean cosine,
    int length)
    implements Serializable {
  /**
   * Every task holds a sum of the shortened vectors for each cluster, and all are to have about so
   * many numbers.
   */
  private static final int VALUES = 1 << 20;

  private static final int MIN_LENGTH = 48;

  static int length(int k) {
    return Math.max(MIN_LENGTH, Math.min(FeatureHashing.LENGTH, VALUES / k));
  }

  static boolean usesCosine(QaModel<?> model) {
    return model instanceof QaDistanceParams measured
        && measured.getDistanceMeasure().equals("cosine");
  }

  /** {@code encoded} is the vector that ends in the row's categories. */
  double[] of(Vector given, Vector encoded) {
    int[] codes = categories.codes(encoded);
    Object[] levels = new Object[codes.length];
    Arrays.setAll(
        levels,
        column -> codes[column] < 0 ? "" : categories.levels().get(column).get(codes[column]));
    Vector own =
        given.size() > numbers ? Vectors.dense(Arrays.copyOf(given.toArray(), numbers)) : given;
    RowScorer.Scored scored = scorer.value().score(own, levels);
    Vector features = ClusterGeometry.of(scorer.value().model()).place(scored.features());
    double[] values = FeatureHashing.of(features, length);
    if (scored.hasGap()) {
      return Arrays.stream(values).map(unknown -> Double.NaN).toArray();
    }
    double norm = cosine ? Vectors.norm(features, 2) : 0;
    for (int i = 0; norm > 0 && i < values.length; i++) {
      values[i] /= norm;
    }
    return values;
  }
}
