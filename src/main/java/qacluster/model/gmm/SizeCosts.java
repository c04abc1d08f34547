package qacluster.model.gmm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * The rise of {@link Evidence#sizeEnergy} when a point joins a cluster. Each value takes a log Γ
 * for every axis, so those for a weight of 1 are remembered, and the others come from a spline.
 */
final class SizeCosts {
  private static final int REMEMBERED_SIZES = 2048;

  /** The step between knots, in the logarithm of the size. */
  private static final double KNOT_STEP = 1.0 / 32;

  /** A natural spline is exact only some knots away from its ends. */
  private static final int SPARE_KNOTS = 12;

  private final Evidence evidence;
  private final double pole;
  private final double[] rememberedSizes = new double[REMEMBERED_SIZES];
  private final double[] rememberedCosts = new double[REMEMBERED_SIZES];
  private final PolynomialFunction[] pieces;

  /**
   * Weights other than 1 need {@code largestSize}, the most that a cluster can reach; else it is 0.
   */
  SizeCosts(Evidence evidence, double largestSize) {
    this.evidence = evidence;
    pole = evidence.distanceToPole() / 2;
    Arrays.fill(rememberedSizes, -1);
    pieces = largestSize == 0 ? new PolynomialFunction[0] : spline(largestSize);
  }

  private PolynomialFunction[] spline(double largestSize) {
    double[] knots =
        IntStream.rangeClosed(0, (int) position(largestSize) + SPARE_KNOTS)
            .asDoubleStream()
            .toArray();
    double[] energies =
        Arrays.stream(knots)
            .map(knot -> evidence.sizeEnergy(pole * Math.expm1((knot - SPARE_KNOTS) * KNOT_STEP)))
            .toArray();
    return new SplineInterpolator().interpolate(knots, energies).getPolynomials();
  }

  double joining(double size, double weight) {
    if (weight != 1) {
      return interpolated(size + weight) - interpolated(size);
    }
    int slot = (int) ((long) size % REMEMBERED_SIZES);
    if (rememberedSizes[slot] != size) {
      rememberedSizes[slot] = size;
      rememberedCosts[slot] = evidence.joiningCost(size);
    }
    return rememberedCosts[slot];
  }

  private double interpolated(double size) {
    double position = position(size);
    int piece = (int) position;
    return piece < pieces.length - SPARE_KNOTS / 2
        ? pieces[piece].value(position - piece)
        : evidence.sizeEnergy(size);
  }

  private double position(double size) {
    return Math.log(1 + size / pole) / KNOT_STEP + SPARE_KNOTS;
  }
}
