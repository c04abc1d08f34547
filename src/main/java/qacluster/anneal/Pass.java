package qacluster.anneal;

import java.io.Serializable;

/**
 * One sweep's parameters.
 *
 * @param number counts the passes of a run, and so picks the random stream
 * @param beta β/m; infinite for a greedy sweep
 * @param coupling J = f/n, what one item adds to the log weight by agreeing with one neighbour
 * @param blockKind the kind of blocks to move, or {@link #ITEMS}
 * @param softening a block of s items is drawn at β/m divided by s to this power. At full strength
 *     a large block would always take its cheapest topic, and so freeze a replica that is still
 *     hot.
 * @param gibbsOnly no Metropolis-Hastings step may stand in for the draw from equation 12
 */
public record Pass(
    long number, double beta, double coupling, int blockKind, double softening, boolean gibbsOnly)
    implements Serializable {
  public static final int ITEMS = -1;
  public static final double GREEDY = Double.POSITIVE_INFINITY;

  public Pass(long number, double beta, double coupling, int blockKind) {
    this(number, beta, coupling, blockKind, 0, false);
  }

  public Pass softenedBy(double power) {
    return new Pass(number, beta, coupling, blockKind, power, gibbsOnly);
  }

  public Pass asPublished() {
    return new Pass(number, beta, coupling, blockKind, softening, true);
  }
}
