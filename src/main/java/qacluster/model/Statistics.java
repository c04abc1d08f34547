package qacluster.model;

import java.io.Serializable;

/**
 * What a model needs to know of an assignment to give its energy. The statistics of shards merge
 * into those of the whole data.
 *
 * @param counts merged by addition, in any order
 * @param sums merged by {@link Objective#mergeSums} in a fixed order, since rounding depends on it
 */
public record Statistics(int[] counts, double[] sums) implements Serializable {}
