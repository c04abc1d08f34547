package qacluster.model;

import qacluster.model.kernel.DistanceKernels;

/**
 * A few candidate clusters for each item, the nearest first. They are held like labels, item after
 * item.
 */
public record Shortlists(Labels entries) {
  public static final int LENGTH = DistanceKernels.TILE;

  public int items() {
    return entries.size() / LENGTH;
  }

  public int candidate(int item, int rank) {
    return entries.get(item * LENGTH + rank);
  }
}
