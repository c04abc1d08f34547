package qacluster.table;

import org.apache.spark.Partitioner;

/** Sends a long key to the partition in its high bits, leaving the low bits to sort by. */
public final class HighBitsPartitioner extends Partitioner {
  private static final long serialVersionUID = 1L;

  private final int partitions;
  private final int lowBits;

  public HighBitsPartitioner(int partitions, int lowBits) {
    this.partitions = partitions;
    this.lowBits = lowBits;
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(Object key) {
    return (int) ((Long) key >>> lowBits);
  }
}
