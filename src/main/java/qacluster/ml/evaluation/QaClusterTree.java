package qacluster.ml.evaluation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import qacluster.UserError;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaModel;
import qacluster.model.Merge;
import qacluster.model.Moments;
import qacluster.model.Standardizer;
import qacluster.model.centres.Centroids;
import qacluster.model.centres.Ward;
import qacluster.report.summary.FeatureHashing;

/**
 * The clusters of k-means or of a Gaussian mixture, merged into a tree by Ward's method. The tree's
 * top gives a few dozen families of similar clusters. It needs no Spark.
 */
public final class QaClusterTree {
  private static final int MAX_FAMILIES = 36;
  private static final double FAMILIES_PER_ROOT = 2;

  /** Sparse centres are hashed to so many numbers. */
  private static final int SKETCH_LENGTH = 1024;

  private final double[] weights;
  private final List<Merge> merges;
  private final double costUnit;

  private QaClusterTree(QaModel<?> model) {
    weights = ClusterGeometry.of(model).weights();
    List<double[]> centres =
        Stream.of(ClusterGeometry.of(model).centres())
            .map(
                centre ->
                    centre instanceof SparseVector
                        ? FeatureHashing.of(centre, SKETCH_LENGTH)
                        : centre.toArray())
            .toList();
    double[] moments = Moments.of(centres, weights);
    // A mixture does not depend on the units of its columns.
    boolean oneUnit = model instanceof QaKMeansModel;
    Standardizer coordinates =
        oneUnit ? Standardizer.isotropic(moments) : Standardizer.standardizing(moments);
    costUnit = oneUnit && coordinates.axes() > 0 ? Math.pow(coordinates.unit(0), 2) : 1;
    merges = new Ward(Centroids.ofVectors(centres, weights, coordinates), 1).merges();
  }

  /** For a fitted or a loaded model. */
  public static QaClusterTree of(QaModel<?> model) {
    if (!exists(model)) {
      throw new UserError(
          "Only k-means and a Gaussian mixture have a tree of their centres. Give one of those.");
    }
    return new QaClusterTree(model);
  }

  static boolean exists(QaModel<?> model) {
    return model instanceof QaKMeansModel || model instanceof QaGaussianMixtureModel;
  }

  /**
   * The k − 1 merges, laid out as SciPy's linkage matrix. Each row has two nodes, what their merge
   * adds to the sum of squares, and the clusters below it. Nodes below k are clusters, and row i
   * makes node k + i.
   */
  public double[][] linkage() {
    int k = weights.length;
    int[] nodes = IntStream.range(0, k).toArray();
    int[] leaves = IntStream.range(0, k).map(c -> 1).toArray();
    double[][] rows = new double[merges.size()][];
    for (int row = 0; row < rows.length; row++) {
      Merge merge = merges.get(row);
      int one = nodes[merge.cluster()];
      int other = nodes[merge.into()];
      leaves[merge.into()] += leaves[merge.cluster()];
      rows[row] =
          new double[] {
            Math.min(one, other),
            Math.max(one, other),
            merge.cost() * costUnit,
            leaves[merge.into()]
          };
      nodes[merge.into()] = k + row;
    }
    return rows;
  }

  /** Each cluster's family, among 2√k and at most 36. */
  public int[] families() {
    return families(
        (int)
            Math.min(
                Math.min(MAX_FAMILIES, weights.length),
                Math.round(FAMILIES_PER_ROOT * Math.sqrt(weights.length))));
  }

  /**
   * Each cluster's family where the tree has so many branches. The family with the most rows has
   * the number 0.
   */
  public int[] families(int count) {
    int k = weights.length;
    if (count < 1 || count > k) {
      throw new UserError(
          "The tree has no " + count + " families. Give a number from 1 to " + k + ".");
    }
    int[] heads = IntStream.range(0, k).toArray();
    for (int row = k - count - 1; row >= 0; row--) {
      heads[merges.get(row).cluster()] = heads[merges.get(row).into()];
    }
    double[] totals = new double[k];
    IntStream.range(0, k).forEach(c -> totals[heads[c]] += weights[c]);
    int[] numbers = new int[k];
    int next = 0;
    for (int head :
        IntStream.of(heads)
            .distinct()
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -totals[c]))
            .toList()) {
      numbers[head] = next++;
    }
    return IntStream.of(heads).map(head -> numbers[head]).toArray();
  }
}
