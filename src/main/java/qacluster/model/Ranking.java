package qacluster.model;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Orders indices by a key, outside the hot loops. Of equals, the earlier comes first. */
public final class Ranking {
  private Ranking() {}

  public static IntStream rising(int count, IntToDoubleFunction key) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(index -> index);
  }

  public static int highest(int count, IntToDoubleFunction key) {
    return IntStream.range(0, count)
        .reduce((a, b) -> key.applyAsDouble(b) > key.applyAsDouble(a) ? b : a)
        .orElseThrow();
  }
}
