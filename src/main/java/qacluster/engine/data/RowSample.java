package qacluster.engine.data;

import java.io.Serializable;
import java.util.stream.LongStream;
import qacluster.anneal.RandomStreams;

/** One row at random from each {@code step} consecutive rows, whatever the partitions. */
record RowSample(long rows, int step, long seed) implements Serializable {
  boolean holds(long row) {
    return step == 1 || (row / step < rows / step && row == pick(row / step));
  }

  /** The first row of the stretch that gives the sample's row of this number. */
  long stretchOf(long number) {
    return number == rows / step ? rows : number * step;
  }

  LongStream picks() {
    return LongStream.range(0, rows / step).map(this::pick);
  }

  private long pick(long stretch) {
    return stretch * step + Math.floorMod(RandomStreams.seedAt(seed, stretch), step);
  }
}
