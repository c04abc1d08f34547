package qacluster.engine.data;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;

/** Iterators that hold one element at a time, however long the partition. */
public final class LazyIterators {
  private LazyIterators() {}

  public static <A, B> Iterator<B> map(Iterator<A> source, Function<A, B> function) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(source, 0), false)
        .map(function)
        .iterator();
  }

  static <T> Iterator<T> filter(Iterator<T> source, Predicate<T> keep) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(source, 0), false)
        .filter(keep)
        .iterator();
  }

  public static <T> List<T> toList(Iterator<T> source) {
    List<T> list = new ArrayList<>();
    source.forEachRemaining(list::add);
    return list;
  }

  /** Reads to the end, so that a stream from disk closes and lets go of what it has read. */
  public static <T> T only(Iterator<T> partition) {
    T element = partition.next();
    if (partition.hasNext()) {
      throw new IllegalStateException("A partition holds more than one element");
    }
    return element;
  }
}
