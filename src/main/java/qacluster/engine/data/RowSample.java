package qacluster.engine.data;

import java.io.Serializable;
import qacluster.anneal.RandomStreams;

/** One row at random from each {@code step} consecutive rows, whatever the partitions. */
record RowSample(long rows, int step, long seed) implements Serializable {
  boolean holds(long row) {
    return row / step < rows / step && row == pick(row / step);
  }

  /** How many rows of the sample come before this row of the data. */
  long before(long row) {
    return Math.min(row / step + (pick(row / step) < row ? 1 : 0), rows / step);
  }

  private long pick(long stretch) {
    return stretch * step + Math.floorMod(RandomStreams.seedAt(seed, stretch), step);
  }
}
