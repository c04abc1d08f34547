package qacluster.model;

import java.util.SplittableRandom;

/**
 * A model's own sweep over all items, which draws each from equation 12 as a {@link
 * ConditionalCosts} would.
 */
public interface Sampler {
  /** Changes the labels, tells the neighbours, and returns how many items moved. */
  int sweep(SplittableRandom random);
}
