package qacluster.model.lda;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * The parameters of a Dirichlet prior, either fixed or learned: one for all outcomes, or one each.
 */
public record Concentration(double[] values, boolean learned, double widest)
    implements Serializable {

  // On a tiny corpus the likelihood can keep rising towards 0 or ∞.
  private static final double MIN = 1e-3;
  private static final double MAX = 10;
  private static final int BISECTIONS = 20;

  private static final int FIXED_POINT_STEPS = 50;

  public static Concentration fixed(double... values) {
    return new Concentration(values, false, 0);
  }

  public static Concentration learnedFrom(double... start) {
    return new Concentration(start, true, start[0]);
  }

  /** With the value at which a search that narrows the priors begins. */
  public Concentration narrowingFrom(double wide) {
    return new Concentration(values, learned, Math.min(MAX, wide));
  }

  double[] wide(double fraction) {
    return learned
        ? DoubleStream.generate(() -> Math.max(MIN, fraction * widest))
            .limit(values.length)
            .toArray()
        : values;
  }

  /** How many parameters there are. */
  int count() {
    return values.length;
  }

  double value(int outcome) {
    return values[values.length == 1 ? 0 : outcome];
  }

  double sum(int outcomes) {
    return values.length == 1 ? outcomes * values[0] : Arrays.stream(values).sum();
  }

  Concentration at(double... learnedValues) {
    return learned ? new Concentration(learnedValues, true, widest) : this;
  }

  /**
   * The maximum-likelihood values. {@code cells} and {@code rows} give Σ ψ(count + a) − ψ(a): over
   * the cells of one parameter, and over the totals of rows of {@code size} cells.
   */
  double[] fit(int size, IntFunction<DoubleUnaryOperator> cells, DoubleUnaryOperator rows) {
    if (!learned) {
      return values;
    }
    if (values.length == 1) {
      return new double[] {symmetric(size, cells.apply(0), rows)};
    }
    // The fixed point of Minka (2000).
    double[] next = values.clone();
    for (int step = 0; step < FIXED_POINT_STEPS; step++) {
      double below = rows.applyAsDouble(Arrays.stream(next).sum());
      Arrays.setAll(
          next,
          i ->
              Math.max(
                  MIN, Math.min(MAX, next[i] * cells.apply(i).applyAsDouble(next[i]) / below)));
    }
    return next;
  }

  /** Where the slope cells(a) − size × rows(size × a) is 0. */
  private static double symmetric(int size, DoubleUnaryOperator cells, DoubleUnaryOperator rows) {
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
