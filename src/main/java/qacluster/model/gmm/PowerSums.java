package qacluster.model.gmm;

import java.util.Arrays;
import qacluster.model.kernel.Kernels;

/** One cluster's size, Σx and Σxxᵀ, summed in the order of its points. */
final class PowerSums {
  private final int axes;
  private final int width;

  /**
   * Waiting points, each followed by a 1 for the lower powers, times the roots of their weights.
   */
  private final double[] batch;

  private final double[] products;
  private int waiting;
  private double size;

  PowerSums(int axes) {
    this.axes = axes;
    width = Kernels.padded(axes + 1);
    batch = new double[Kernels.BATCH * width];
    products = new double[(axes + 1) * width];
  }

  void add(double[] point, double weight) {
    double root = Math.sqrt(weight);
    size += weight;
    for (int axis = 0; axis < axes; axis++) {
      batch[waiting * width + axis] = root * point[axis];
    }
    batch[waiting * width + axes] = root;
    if (++waiting == Kernels.BATCH) {
      Kernels.BEST.addOuterProducts(batch, axes + 1, products);
      waiting = 0;
    }
  }

  /** Writes the size, Σx and the packed {@link Triangle} of Σxxᵀ. */
  void finish(double[] out, int at) {
    Arrays.fill(batch, waiting * width, batch.length, 0);
    Kernels.BEST.addOuterProducts(batch, axes + 1, products);
    out[at] = size;
    System.arraycopy(products, axes * width, out, at + 1, axes);
    for (int row = 0; row < axes; row++) {
      System.arraycopy(products, row * width, out, at + 1 + axes + Triangle.length(row), row + 1);
    }
  }
}
