package qacluster.model.kmeans;

import java.util.Arrays;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * Spares a point the distances to all centres when it lies deep inside its cluster: by the triangle
 * inequality, every other centre is at least the nearest one's distance from its own, less the
 * point's (Elkan, 2003). In many dimensions, or while hot, that seldom decides, and a sweep gives
 * it up.
 */
final class SeparationBound {
  /** With fewer clusters, measuring all distances is as quick as the bound. */
  static final int MIN_CLUSTERS = 64;

  /** A success earns this many more tries, and a sweep starts with {@link #FIRST_TRIES}. */
  private static final int TRIES_PER_SUCCESS = 2;

  private static final int FIRST_TRIES = 32;

  /** Covers the rounding of floats. */
  private static final float SAFETY = 0.999f;

  private final float[][] centres;
  private final Panels panels;
  private final float[] shrinks;
  private final float[][] origins;

  /** Each centre's distance to the nearest other, or NaN until it is needed. */
  private final float[] separations;

  private final float[] distances;
  private final float[] lanes = new float[Kernels.LANES];
  private float leastShrink = 1;

  /** The furthest that any centre has been from where the sweep found it. */
  private float drift;

  private long triesLeft = FIRST_TRIES;

  /** Watches the arrays of a {@link KMeansCosts}. */
  SeparationBound(float[][] centres, Panels panels, float[] shrinks) {
    this.centres = centres;
    this.panels = panels;
    this.shrinks = shrinks;
    origins = Arrays.stream(centres).map(float[]::clone).toArray(float[][]::new);
    separations = new float[centres.length];
    Arrays.fill(separations, Float.NaN);
    distances = new float[panels.stride()];
    for (int c = 0; c < centres.length; c++) {
      leastShrink = Math.min(leastShrink, shrinks[c]);
    }
  }

  boolean isWorthTrying() {
    return triesLeft > 0;
  }

  /** Whether all other clusters cost more than {@code cost} for a point this near to its own. */
  boolean othersCostMore(int own, float squaredDistance, float cost) {
    if (Float.isNaN(separations[own])) {
      DistanceKernels.BEST.squaredDistances(centres[own], panels, distances);
      distances[own] = Float.POSITIVE_INFINITY;
      Arrays.fill(distances, centres.length, distances.length, Float.POSITIVE_INFINITY);
      separations[own] = (float) Math.sqrt(distances[Kernels.BEST.argmin(distances, own)]);
    }
    // Each of two centres may have drifted before their separation was measured, and back since.
    float nearest = SAFETY * separations[own] - 4 * drift - (float) Math.sqrt(squaredDistance);
    boolean proven = nearest > 0 && leastShrink * nearest * nearest > cost;
    triesLeft += proven ? TRIES_PER_SUCCESS : -1;
    return proven;
  }

  void moved(int cluster) {
    if (isWorthTrying()) {
      leastShrink = Math.min(leastShrink, shrinks[cluster]);
      drift =
          Math.max(
              drift,
              (float)
                  Math.sqrt(
                      DistanceKernels.BEST.squaredDistance(
                          centres[cluster], origins[cluster], lanes)));
    }
  }
}
