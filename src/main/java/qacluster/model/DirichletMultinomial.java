package qacluster.model;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/** Sums of log Γ(count + prior) − log Γ(prior), the building block of every Dirichlet integral. */
public final class DirichletMultinomial {
  /**
   * Counts below this are tallied, so that each value costs one logarithm however often it occurs.
   */
  private static final int TALLIED = 1024;

  /** Length of what {@link #export} writes. */
  public static final int EXPORT_LENGTH = TALLIED + 1;

  private final double prior;
  private final int[] tally = new int[TALLIED];
  private int largeCounts;
  private double largeLogRising;
  private double largeLogExcess;

  public DirichletMultinomial(double prior) {
    this.prior = prior;
  }

  /** log of prior × (prior + 1) × ... × (prior + count − 1). */
  public static double logRising(double prior, double count) {
    return count == 0 ? 0 : Gamma.logGamma(prior + count) - Gamma.logGamma(prior);
  }

  /** −log p(σ) of cluster sizes under a symmetric Dirichlet(alpha). */
  public static double sizeEnergy(double[] sizes, double alpha) {
    double energy = logRising(alpha * sizes.length, Arrays.stream(sizes).sum());
    for (double size : sizes) {
      energy -= logRising(alpha, size);
    }
    return energy;
  }

  public void add(int count) {
    if (count < TALLIED) {
      tally[count]++;
    } else {
      addLarge(count);
    }
  }

  private void addLarge(int count) {
    largeCounts++;
    largeLogRising += logRising(prior, count);
    largeLogExcess += Math.log(count / (TALLIED - 1.0));
  }

  /** Σ {@link #logRising}(prior, count) over what was added. */
  public double logRisingSum() {
    int end = TALLIED;
    while (end > 0 && tally[end - 1] == 0) {
      end--;
    }
    double sum = largeLogRising;
    double rising = 0;
    for (int count = 1; count < end; count++) {
      rising += Math.log(prior + count - 1);
      sum += rising * tally[count];
    }
    return sum;
  }

  /** Writes a histogram that adds up over shards, for {@link #digammaSum}. */
  public void export(double[] into, int at) {
    for (int count = 0; count < TALLIED; count++) {
      into[at + count] = tally[count];
    }
    into[at + TALLIED - 1] += largeCounts;
    into[at + TALLIED] = largeLogExcess;
  }

  /** Σ ψ(count + prior) − ψ(prior) over an exported histogram, with ψ ≈ log for large counts. */
  public static double digammaSum(double[] histogram, int at, double prior) {
    double sum = histogram[at + TALLIED];
    double difference = 0;
    for (int count = 1; count < TALLIED; count++) {
      difference += 1 / (prior + count - 1);
      sum += difference * histogram[at + count];
    }
    return sum;
  }
}
