package qacluster.report;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;

/** A summary of bounded size that partitions fill separately and then merge in any order. */
interface Tally<T extends Tally<T>> extends Serializable {
  /** Adds the other's content to this tally and returns this. */
  T merge(T other);

  /** Fills copies of {@code empty} in one Spark job. */
  static <E, T extends Tally<T>> T over(JavaRDD<E> elements, T empty, VoidFunction2<T, E> add) {
    // The driver receives about eight tallies, however many partitions there are.
    int depth = (int) Math.ceil(Math.log(Math.max(2, elements.getNumPartitions())) / Math.log(8));
    return elements.treeAggregate(
        empty,
        (tally, element) -> {
          add.call(tally, element);
          return tally;
        },
        (left, right) -> left.merge(right),
        depth);
  }
}
