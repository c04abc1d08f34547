package qacluster.table;

import java.util.stream.LongStream;
import qacluster.RandomStreams;

/** One row at random from each {@code step} consecutive rows, whatever the partitions. */
public record RowSample(long rows, int step, long seed) implements PackedTable.RowFilter {
  /** At least {@code wanted} of the rows if there are so many, and the same ones in every run. */
  public static RowSample of(long rows, long wanted) {
    return new RowSample(rows, (int) Math.max(1, Math.min(rows / wanted, Integer.MAX_VALUE)), 0);
  }

  @Override
  public boolean holds(long row) {
    return step == 1 || (row / step < rows / step && row == pick(row / step));
  }

  /** Draws uneven rows in proportion to their weights, so that no heavy one is missed. */
  public boolean holds(long row, double weight, double meanWeight) {
    return RandomStreams.at(seed, row).nextDouble() * (step * meanWeight) < weight;
  }

  /** The first row of the stretch that gives the sample's row of this number. */
  public long stretchOf(long number) {
    return number == rows / step ? rows : number * step;
  }

  public LongStream picks() {
    return LongStream.range(0, rows / step).map(this::pick);
  }

  private long pick(long stretch) {
    return stretch * step + Math.floorMod(RandomStreams.seedAt(seed, stretch), step);
  }
}
