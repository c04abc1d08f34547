package qacluster.model.gmm;

import java.util.Arrays;
import java.util.List;
import qacluster.model.ConditionalCosts;
import qacluster.model.DotProduct;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.Kernels;

/**
 * The collapsed conditional of a point when all clusters share one Λ. Points and means are whitened
 * by W, with W Λ Wᵀ = I. Taking the point out of its cluster and putting it into another are two
 * changes of rank one, so weighing it and moving it both take O(d² + k d).
 */
final class TiedCosts implements ConditionalCosts {
  private final Points points;
  private final Standardizer standardizer;
  private final Evidence evidence;
  private final SizeCosts sizeCosts;
  private final double[] sizes;
  private final double total;

  /** For a weight of 1: each cluster's {@link SizeCosts}, and its factor of δδᵀ. */
  private final double[] unitCosts;

  private final double[] unitFactors;

  /** The columns of W. */
  private final double[][] whitening;

  /** The whitened means, axis by axis. */
  private final double[][] centres;

  private final double[] placed;
  private final double[] whitened;
  private final double[] offset;

  /** For each cluster, the whitened offset's square, and its product with the own cluster's. */
  private final double[] squares;

  private final double[] products;
  private final float[] growths;

  /** Spoils {@code scatter}, which is Λ. */
  TiedCosts(
      Points points,
      Standardizer standardizer,
      Evidence evidence,
      SizeCosts sizeCosts,
      List<GaussianMixture.Posterior> posteriors,
      double[] scatter) {
    this.points = points;
    this.standardizer = standardizer;
    this.evidence = evidence;
    this.sizeCosts = sizeCosts;
    int k = posteriors.size();
    int axes = standardizer.axes();
    sizes = posteriors.stream().mapToDouble(GaussianMixture.Posterior::size).toArray();
    total = Arrays.stream(sizes).sum();
    unitCosts = new double[k];
    unitFactors = new double[k];
    whitening = new double[axes][axes];
    centres = new double[axes][k];
    placed = new double[axes];
    whitened = new double[axes];
    offset = new double[axes];
    squares = new double[k];
    products = new double[k];
    growths = new float[Kernels.stride(k)];
    Triangle.factorize(scatter, axes);
    Triangle.invert(scatter, axes);
    for (int row = 0; row < axes; row++) {
      for (int column = 0; column <= row; column++) {
        whitening[column][row] = scatter[Triangle.length(row) + column];
      }
    }
    for (int c = 0; c < k; c++) {
      whiten(posteriors.get(c).mean());
      for (int axis = 0; axis < axes; axis++) {
        centres[axis][c] = whitened[axis];
      }
      publish(c);
    }
  }

  /** A point without weight is drawn as a newcomer would be. */
  @Override
  public void costs(int item, int own, float[] out) {
    boolean held = own != UNASSIGNED && points.weight(item) > 0;
    double weight = points.weight(item) > 0 ? points.weight(item) : 1;
    standardizer.place(points, item, placed);
    whiten(placed);
    measure(Math.max(own, 0));
    double leaving = held ? -evidence.scatterFactor(sizes[own], -weight) : 0;
    // |Λ without the point| / |Λ|. By Sherman and Morrison it also corrects the distances.
    double ratio = held ? Math.max(1 - leaving * squares[own], Math.ulp(1.0)) : 1;
    double correction = leaving / ratio;
    for (int c = 0; c < sizes.length; c++) {
      double factor = weight == 1 ? unitFactors[c] : evidence.scatterFactor(sizes[c], weight);
      growths[c] = (float) (factor * (squares[c] + correction * products[c] * products[c]));
    }
    Kernels.BEST.sumOfLogs(growths, 1, 1, out);
    double power = evidence.freedom(held ? total : total + weight) / 2;
    for (int c = 0; c < sizes.length; c++) {
      out[c] =
          (float)
              (power * out[c] + (weight == 1 ? unitCosts[c] : sizeCosts.joining(sizes[c], weight)));
    }
    Arrays.fill(out, sizes.length, out.length, Float.POSITIVE_INFINITY);
    if (held) {
      out[own] =
          (float)
              (sizeCosts.joining(Math.max(0, sizes[own] - weight), weight)
                  - power * Math.log(ratio));
    }
  }

  private void whiten(double[] point) {
    Arrays.fill(whitened, 0);
    for (int column = 0; column < point.length; column++) {
      addScaled(whitening[column], point[column], whitened);
    }
  }

  private void measure(int own) {
    Arrays.fill(squares, 0);
    Arrays.fill(products, 0);
    for (int axis = 0; axis < whitened.length; axis++) {
      double[] row = centres[axis];
      double value = whitened[axis];
      double ownOffset = value - row[own];
      for (int c = 0; c < row.length; c++) {
        double gap = value - row[c];
        squares[c] += gap * gap;
        products[c] += gap * ownOffset;
      }
    }
  }

  @Override
  public void move(int item, int from, int to) {
    change(from, -points.weight(item));
    change(to, points.weight(item));
  }

  /**
   * Λ gains factor × δδᵀ, so all that is whitened is multiplied by I − pull × yyᵀ, where y = Wδ.
   */
  private void change(int cluster, double weight) {
    double factor = evidence.scatterFactor(sizes[cluster], weight);
    sizes[cluster] = Math.max(0, sizes[cluster] + weight);
    publish(cluster);
    for (int axis = 0; axis < offset.length; axis++) {
      offset[axis] = whitened[axis] - centres[axis][cluster];
      centres[axis][cluster] += offset[axis] * weight / (evidence.kappa + sizes[cluster]);
    }
    double root = Math.sqrt(Math.max(1 + factor * DotProduct.of(offset, offset), Math.ulp(1.0)));
    double pull = factor / (root * (1 + root));
    for (double[] column : whitening) {
      addScaled(offset, -pull * DotProduct.of(offset, column), column);
    }
    addScaled(offset, -pull * DotProduct.of(offset, whitened), whitened);
    Arrays.fill(products, 0);
    for (int axis = 0; axis < offset.length; axis++) {
      addScaled(centres[axis], offset[axis], products);
    }
    for (int axis = 0; axis < offset.length; axis++) {
      addScaled(products, -pull * offset[axis], centres[axis]);
    }
  }

  private void publish(int cluster) {
    unitCosts[cluster] = sizeCosts.joining(sizes[cluster], 1);
    unitFactors[cluster] = evidence.scatterFactor(sizes[cluster], 1);
  }

  private static void addScaled(double[] values, double scale, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += scale * values[i];
    }
  }
}
