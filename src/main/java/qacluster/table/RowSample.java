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

  /** For uneven rows, of which every one from a {@code certain} weight on is drawn. */
  public boolean holds(long row, double weight, double certain) {
    return RandomStreams.at(seed, row).nextDouble() * certain < weight;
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
