package qacluster.input.files;

import org.apache.spark.Partitioner;

/** Cuts the numbers from 0 to {@code count} into equal ranges, one for each partition. */
public final class RowRangePartitioner extends Partitioner {
  private static final long serialVersionUID = 1L;

  private final long count;
  private final long width;

  public RowRangePartitioner(long count, long partitions) {
    this.count = count;
    width = Math.max(1, (count + partitions - 1) / partitions);
  }

  /** The first number of a partition, or {@code count} past the last. */
  public long start(int partition) {
    return Math.min(count, partition * width);
  }

  @Override
  public int numPartitions() {
    return (int) Math.max(1, (count + width - 1) / width);
  }

  @Override
  public int getPartition(Object key) {
    return (int) ((Long) key / width);
  }
}
