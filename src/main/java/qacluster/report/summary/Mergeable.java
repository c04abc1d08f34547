package qacluster.report.summary;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import qacluster.table.OrderedReduction;

/** A summary of bounded size that partitions fill separately and then merge in any order. */
interface Mergeable<T extends Mergeable<T>> extends Serializable {
  /** Adds the other's content to this one and returns this. */
  T merge(T other);

  /** Fills a new summary in each partition, in one Spark job. */
  static <E, T extends Mergeable<T>> T aggregate(
      JavaRDD<E> elements, OrderedReduction.Start<T> start, VoidFunction2<T, E> add) {
    return OrderedReduction.<E, T>of(
        elements,
        "Sum up the clusters",
        OrderedReduction.filling(start, add),
        (earlier, later) -> earlier.merge(later));
  }
}
