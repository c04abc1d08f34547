package qacluster.anneal;

import java.io.Serializable;

/**
 * One sweep's parameters.
 *
 * @param number counts the passes of a run, and so picks the random stream
 * @param beta β/m; infinite for a greedy sweep
 * @param coupling J = f/n, what one item adds to the log weight by agreeing with one neighbour
 * @param blockKind the kind of blocks to move, or {@link #ITEMS}
 */
public record Pass(long number, double beta, double coupling, int blockKind)
    implements Serializable {
  public static final int ITEMS = -1;
  public static final double GREEDY = Double.POSITIVE_INFINITY;
}
