package qacluster.report.summary;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;

/** A summary of bounded size that partitions fill separately and then merge in any order. */
interface Mergeable<T extends Mergeable<T>> extends Serializable {
  /** Adds the other's content to this one and returns this. */
  T merge(T other);

  /** Fills copies of {@code empty} in one Spark job. */
  static <E, T extends Mergeable<T>> T aggregate(
      JavaRDD<E> elements, T empty, VoidFunction2<T, E> add) {
    // The driver receives about eight results, however many partitions there are.
    int depth = (int) Math.ceil(Math.log(Math.max(2, elements.getNumPartitions())) / Math.log(8));
    return elements.treeAggregate(
        empty,
        (partial, element) -> {
          add.call(partial, element);
          return partial;
        },
        (left, right) -> left.merge(right),
        depth);
  }
}
