package qacluster.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.linalg.BLAS;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.UserError;
import qacluster.prepare.stats.ColumnMoments;

/**
 * How large the clusters of a fitted or loaded model are and where they lie, alike for k-means, a
 * Gaussian mixture and a cut.
 */
@Private
public final class ClusterGeometry {
  private final QaModel<?> model;

  private ClusterGeometry(QaModel<?> model) {
    this.model = model;
  }

  public static ClusterGeometry of(QaModel<?> model) {
    if (model instanceof QaTopicModel) {
      throw new UserError("A topic model has words in place of centres. Use its topicsMatrix.");
    }
    return new ClusterGeometry(model);
  }

  /** The weight of each cluster's training rows; without weights, their number. */
  public double[] weights() {
    if (!(model instanceof QaSpectralClusteringModel)) {
      return model.sizes();
    }
    double[] vertices = new double[model.getK()];
    Arrays.stream(model.fitted("labels"))
        .filter(label -> label >= 0)
        .forEach(label -> vertices[(int) label]++);
    return vertices;
  }

  /**
   * In the space of the model's features, but a mixture has the frequency of each level in place of
   * its categories. That of an empty cluster or of a graph means nothing.
   */
  public Vector[] centres() {
    if (model instanceof QaKMeansModel kMeans) {
      return kMeans.clusterCenters();
    }
    if (model instanceof QaGaussianMixtureModel mixture) {
      Vector[] means = mixture.clusterCenters();
      Arrays.setAll(
          means,
          c ->
              Vectors.dense(
                  ArrayUtils.addAll(means[c].toArray(), mixture.levels().frequencies(c))));
      return means;
    }
    return momentsOfCut().stream().map(part -> Vectors.dense(part.means())).toArray(Vector[]::new);
  }

  /** For the drift: each cluster's rows added up at their weights, under the cosine at length 1. */
  public Vector[] sums() {
    double[] weights = weights();
    Vector[] sums = model instanceof QaKMeansModel kMeans ? kMeans.means() : centres();
    IntStream.range(0, sums.length).forEach(c -> BLAS.scal(weights[c], sums[c]));
    return sums;
  }

  /** A row's features in the space of the {@link #centres}. */
  public Vector place(Vector features) {
    return model instanceof QaGaussianMixtureModel mixture && mixture.levels().columns() > 0
        ? Vectors.dense(
            mixture
                .levels()
                .withIndicators(features.toArray(), mixture.memberships(features).argmax()))
        : features;
  }

  /**
   * For a cut, whose clusters may share a centre as rings do, the root mean square distance of each
   * one's points from it. Empty for the other models.
   */
  public double[] radii() {
    return model instanceof QaSpectralClusteringModel
        ? momentsOfCut().stream().mapToDouble(ClusterGeometry::radius).toArray()
        : new double[0];
  }

  private static double radius(ColumnMoments part) {
    return Vectors.norm(
        Vectors.dense(
            IntStream.range(0, part.means().length).mapToDouble(part::deviation).toArray()),
        2);
  }

  private List<ColumnMoments> momentsOfCut() {
    double[] labels = model.fitted("labels");
    double[] points = model.fitted("points");
    int size = points.length / labels.length;
    List<ColumnMoments> parts = Stream.generate(ColumnMoments::new).limit(model.getK()).toList();
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] >= 0) {
        parts.get((int) labels[row]).add(Arrays.copyOfRange(points, row * size, (row + 1) * size));
      }
    }
    return parts;
  }
}
