package qacluster.model.lda;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** The parameter of a symmetric Dirichlet prior, either fixed or learned. */
public final class Concentration implements Serializable {
  private static final long serialVersionUID = 1L;

  // On a tiny corpus the likelihood can keep rising towards 0 or ∞.
  private static final double MIN = 1e-3;
  private static final double MAX = 10;
  private static final int BISECTIONS = 20;

  private final double value;
  private final boolean learned;

  private Concentration(double value, boolean learned) {
    this.value = value;
    this.learned = learned;
  }

  public static Concentration fixed(double value) {
    return new Concentration(value, false);
  }

  public static Concentration learnedFrom(double start) {
    return new Concentration(start, true);
  }

  double value() {
    return value;
  }

  boolean isLearned() {
    return learned;
  }

  Concentration at(double learnedValue) {
    return learned ? learnedFrom(learnedValue) : this;
  }

  /**
   * The maximum-likelihood value, where the slope cells(a) − size × rows(size × a) is 0. Both give
   * Σ ψ(count + a) − ψ(a): over all cells, and over the totals of rows of {@code size} cells.
   */
  double fit(int size, DoubleUnaryOperator cells, DoubleUnaryOperator rows) {
    if (!learned) {
      return value;
    }
    double low = MIN;
    double high = MAX;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      if (cells.applyAsDouble(middle) > size * rows.applyAsDouble(size * middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sqrt(low * high);
  }
}
