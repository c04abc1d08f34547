package qacluster.model;

import java.util.SplittableRandom;

/** A model's own sweep over all items, under which equation 12 is stationary for each. */
public interface Sampler {
  /** Changes the labels and the counts, tells the neighbours, and returns how many items moved. */
  int sweep(SplittableRandom random);
}
