package qacluster.model;

/** The dot product of dense vectors, summed in their order. */
public final class DotProduct {
  private DotProduct() {}

  public static double of(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
