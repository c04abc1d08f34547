package qacluster;

import java.util.SplittableRandom;

/**
 * Random streams that depend on their coordinates alone, so that retries, resumes and the number of
 * cores cannot change a result.
 */
public final class RandomStreams {
  private RandomStreams() {}

  public static SplittableRandom at(long seed, long... coordinates) {
    return new SplittableRandom(seedAt(seed, coordinates));
  }

  public static long seedAt(long seed, long... coordinates) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (long coordinate : coordinates) {
      mixed = new SplittableRandom(mixed ^ coordinate).nextLong();
    }
    return mixed;
  }
}
