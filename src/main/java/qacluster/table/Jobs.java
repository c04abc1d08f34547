package qacluster.table;

import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;

/** Named Spark jobs with little overhead, whose results do not depend on Spark's serializer. */
public final class Jobs {
  private static final String DESCRIPTION = "spark.job.description";

  private Jobs() {}

  /** What is done to one partition. */
  public interface Task<T, R extends Serializable> extends Serializable {
    R run(int partition, Iterator<T> elements) throws Exception;
  }

  /**
   * One result for each partition, in their order. They go through Java serialization because Kryo
   * cannot write records.
   */
  public static <T, R extends Serializable> List<R> perPartition(
      JavaRDD<T> rdd, String name, Task<T, R> task) {
    ClassTag<byte[]> bytes = ClassTag.apply(byte[].class);
    byte[][] results =
        named(
            rdd.context(),
            name,
            () ->
                (byte[][])
                    rdd.context()
                        .runJob(
                            rdd.rdd(),
                            new Plain<TaskContext, scala.collection.Iterator<T>, byte[]>(
                                (context, some) ->
                                    JavaSerde.encode(
                                        task.run(
                                            context.partitionId(),
                                            JavaConverters.asJavaIterator(some)))),
                            bytes));
    return Arrays.stream(results).map(JavaSerde::<R>decode).toList();
  }

  /** What one partition becomes. */
  public interface Mapper<T, R> extends Serializable {
    Iterator<R> map(int partition, Iterator<T> elements) throws Exception;
  }

  /** As {@code mapPartitionsWithIndex}. */
  public static <T, R> JavaRDD<R> map(JavaRDD<T> rdd, Mapper<T, R> mapper) {
    return rdd.rdd()
        .mapPartitionsWithIndex(
            new Plain<Object, scala.collection.Iterator<T>, scala.collection.Iterator<R>>(
                (partition, some) ->
                    JavaConverters.asScalaIterator(
                        mapper.map((Integer) partition, JavaConverters.asJavaIterator(some)))),
            false,
            ClassTag.<R>apply(Object.class))
        .toJavaRDD();
  }

  /** As {@code zipPartitions}. */
  public static <A, B, R> JavaRDD<R> zip(
      JavaRDD<A> first,
      JavaRDD<B> second,
      Function2<Iterator<A>, Iterator<B>, Iterator<R>> zipper) {
    return first
        .rdd()
        .zipPartitions(
            second.rdd(),
            new Plain<
                scala.collection.Iterator<A>,
                scala.collection.Iterator<B>,
                scala.collection.Iterator<R>>(
                (one, other) ->
                    JavaConverters.asScalaIterator(
                        zipper.call(
                            JavaConverters.asJavaIterator(one),
                            JavaConverters.asJavaIterator(other)))),
            second.classTag(),
            ClassTag.<R>apply(Object.class))
        .toJavaRDD();
  }

  /** Shows {@code name} in the Spark UI for the jobs that {@code body} starts. */
  public static <R> R named(SparkContext context, String name, Supplier<R> body) {
    String before = context.getLocalProperty(DESCRIPTION);
    context.setLocalProperty(DESCRIPTION, name);
    try {
      return body.get();
    } finally {
      context.setLocalProperty(DESCRIPTION, before);
    }
  }

  /** The same elements. An empty Dataset may have no partition, and would give no result. */
  static <T> JavaRDD<T> withAPartition(JavaRDD<T> rdd) {
    return rdd.getNumPartitions() > 0
        ? rdd
        : JavaSparkContext.fromSparkContext(rdd.context()).parallelize(List.of(), 1);
  }

  /** An RDD with one partition for each number below {@code count}. */
  public static JavaRDD<Integer> numbers(JavaSparkContext context, int count) {
    return context.parallelize(IntStream.range(0, count).boxed().toList(), count);
  }

  /** A partition for each element, which prefers the element's hosts. */
  @SuppressWarnings("unchecked") // It holds the elements.
  public static <T> JavaRDD<T> located(
      JavaSparkContext context, List<T> elements, Function<T, List<String>> hosts) {
    List<Tuple2<T, Object>> pairs =
        elements.stream().map(one -> new Tuple2<>(one, scalaList(hosts.apply(one)))).toList();
    // The method takes a Seq, which is another class in each version of Scala.
    Method makeRdd =
        Stream.of(SparkContext.class.getMethods())
            .filter(method -> method.getName().equals("makeRDD") && method.getParameterCount() == 2)
            .findFirst()
            .orElseThrow();
    Object made =
        Failable.get(
            () -> makeRdd.invoke(context.sc(), scalaList(pairs), ClassTag.apply(Object.class)));
    return ((RDD<T>) made).toJavaRDD();
  }

  private static Object scalaList(List<?> elements) {
    return JavaConverters.asScalaIterator(elements.iterator()).toList();
  }

  /**
   * A class, where Spark's own wrappers are Scala lambdas whose bytecode it parses at every use.
   */
  private static final class Plain<A, B, R> extends AbstractFunction2<A, B, R>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Function2<A, B, R> body;

    Plain(Function2<A, B, R> body) {
      this.body = body;
    }

    @Override
    public R apply(A first, B second) {
      try {
        return body.call(first, second);
      } catch (Exception e) {
        return ExceptionUtils.rethrow(e);
      }
    }
  }
}
