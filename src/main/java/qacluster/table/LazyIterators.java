package qacluster.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Iterators that hold one element at a time, however long the partition. */
public final class LazyIterators {
  private LazyIterators() {}

  public static <A, B> Iterator<B> map(Iterator<A> source, Function<A, B> function) {
    return untilNull(() -> source.hasNext() ? function.apply(source.next()) : null);
  }

  public static <T> Iterator<T> filter(Iterator<T> source, Predicate<T> keep) {
    return untilNull(
        () -> {
          while (source.hasNext()) {
            T next = source.next();
            if (keep.test(next)) {
              return next;
            }
          }
          return null;
        });
  }

  /** The values of {@code source} up to its first null. */
  public static <T> Iterator<T> untilNull(Supplier<@Nullable T> source) {
    return new Iterator<>() {
      private @Nullable T ahead;
      private boolean ended;

      @Override
      public boolean hasNext() {
        if (ahead == null && !ended) {
          ahead = source.get();
          ended = ahead == null;
        }
        return !ended;
      }

      @Override
      public T next() {
        T next = hasNext() ? ahead : null;
        if (next == null) {
          throw new NoSuchElementException();
        }
        ahead = null;
        return next;
      }
    };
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

  /** The elements of what each element becomes. */
  public static <A, B> Iterator<B> flatMap(Iterator<A> source, Function<A, Iterator<B>> parts) {
    return new Iterator<>() {
      private Iterator<B> part = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!part.hasNext() && source.hasNext()) {
          part = parts.apply(source.next());
        }
        return part.hasNext();
      }

      @Override
      public B next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return part.next();
      }
    };
  }

  /** Reads all elements. */
  public static long count(Iterator<?> source) {
    long count = 0;
    for (; source.hasNext(); source.next()) {
      count++;
    }
    return count;
  }
}
