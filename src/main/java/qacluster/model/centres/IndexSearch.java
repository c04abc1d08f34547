package qacluster.model.centres;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.kernel.Panels;

/**
 * One thread's search of a {@link CentreIndex}. Points are taken in batches and sorted to the
 * groups that they visit, so that a tile of them shares each load of a centre.
 */
final class IndexSearch {
  private static final int TILE = DistanceKernels.TILE;
  private static final int BATCH = 2048;

  /** The reach is set so that it fails so many points of a sample. */
  private static final int MISSES = 4;

  /**
   * Points visit so many groups on average at least. That costs less than measuring the hubs does.
   */
  private static final int MIN_VISITS = 4;

  private static final Reach EVERYWHERE = new Reach(1, Float.POSITIVE_INFINITY);

  private final CentreIndex index;
  private final int length;
  private final float[][] tile = new float[TILE][];
  private final float[][] toHubs;
  private final float[][] toMembers;
  private float[][] batch = {};

  /** For each group, the points of the batch that visit it. */
  private final short[][] visitors;

  private final int[] visitorCounts;

  /** For each point of the batch, its list so far. */
  private final float[] squares;

  private final int[] found;

  /**
   * A point visits the groups whose hubs lie within a limit, which follows from the nearest hub.
   */
  record Reach(float ratio, float margin) {
    float limit(float leastSquare) {
      return ratio * Math.max(Float.MIN_NORMAL, leastSquare) + margin;
    }
  }

  IndexSearch(CentreIndex index, int length) {
    this.index = index;
    this.length = length;
    toHubs = new float[TILE][index.hubs.stride()];
    toMembers =
        new float[TILE][Stream.of(index.groups).mapToInt(Panels::stride).max().orElseThrow()];
    visitors = new short[index.groups.length][BATCH];
    visitorCounts = new int[visitors.length];
    squares = new float[BATCH * length];
    found = new int[squares.length];
  }

  int[] nearest(Places points, Reach reach) {
    int[] lists = new int[Math.multiplyExact(points.size(), length)];
    for (int first = 0; first < points.size(); first += BATCH) {
      int count = Math.min(BATCH, points.size() - first);
      int start = first;
      search(points, count, at -> start + at, reach);
      for (int point = 0; point < count; point++) {
        pad(point * length);
      }
      System.arraycopy(found, 0, lists, first * length, count * length);
    }
    return lists;
  }

  /**
   * The reach at which a share of the points find the last centre of their exact lists. It is a
   * ratio or a margin, whichever visits fewer groups: a ratio suits uneven density, and a margin
   * many dimensions.
   */
  Reach reach(Places points, double recall) {
    int count = (int) Math.min(Math.min(BATCH, points.size()), Math.ceil(MISSES / (1 - recall)));
    if (visitors.length == 1 || count == 0) {
      return EVERYWHERE;
    }
    search(points, count, at -> (int) ((long) at * points.size() / count), EVERYWHERE);
    float[][] rows = new float[count][index.hubs.stride()];
    for (int point = 0; point < count; point++) {
      DistanceKernels.BEST.squaredDistances(batch[point], index.hubs, rows[point]);
    }
    float minRatio = ratioOfFewVisits(rows);
    float[] ratios = new float[count];
    float[] margins = new float[count];
    for (int point = 0; point < count; point++) {

      float needed = Math.nextUp(rows[point][groupOf(found[(point + 1) * length - 1])]);
      ratios[point] = ratio(needed, least(rows[point]));
      margins[point] = needed - minRatio * least(rows[point]);
    }
    Arrays.sort(ratios);
    Arrays.sort(margins);
    int rank = count - 1 - (int) (count * (1 - recall));
    Reach byRatio = new Reach(Math.max(minRatio, ratios[rank]), 0);
    Reach byMargin = new Reach(minRatio, Math.max(0, margins[rank]));
    return visits(rows, byRatio) < visits(rows, byMargin) ? byRatio : byMargin;
  }

  private float ratioOfFewVisits(float[][] rows) {
    float[] ratios = new float[rows.length * visitors.length];
    for (int point = 0; point < rows.length; point++) {
      float least = least(rows[point]);
      for (int group = 0; group < visitors.length; group++) {
        ratios[point * visitors.length + group] = ratio(rows[point][group], least);
      }
    }
    Arrays.sort(ratios);
    return ratios[rows.length * Math.min(MIN_VISITS, visitors.length) - 1];
  }

  /** Rounded up, at least 1, and finite also for a point that lies on its hub. */
  private static float ratio(float square, float least) {
    return Math.max(
        1, Math.min(Float.MAX_VALUE, Math.nextUp(square / Math.max(Float.MIN_NORMAL, least))));
  }

  private int groupOf(int centre) {
    return IntStream.range(0, visitors.length)
        .filter(group -> Arrays.binarySearch(index.members[group], centre) >= 0)
        .findFirst()
        .orElse(0);
  }

  private long visits(float[][] rows, Reach reach) {
    long visits = 0;
    for (float[] row : rows) {
      float limit = reach.limit(least(row));
      visits += IntStream.range(0, visitors.length).filter(group -> row[group] <= limit).count();
    }
    return visits;
  }

  private float least(float[] row) {
    Arrays.fill(row, visitors.length, row.length, Float.POSITIVE_INFINITY);
    return row[Kernels.BEST.argmin(row, 0)];
  }

  private void search(Places points, int count, IntUnaryOperator numbers, Reach reach) {
    if (batch.length < count) {
      batch = new float[count][index.axes];
    }
    for (int point = 0; point < count; point++) {
      points.place(numbers.applyAsInt(point), batch[point]);
    }
    Arrays.fill(squares, Float.POSITIVE_INFINITY);
    Arrays.fill(found, -1);
    Arrays.fill(visitorCounts, 0);
    for (int first = 0; first < count; first += TILE) {
      for (int at = 0; at < TILE; at++) {
        tile[at] = batch[Math.min(first + at, count - 1)];
      }
      DistanceKernels.BEST.squaredDistances(tile, index.hubs, toHubs);
      for (int at = 0; at < TILE && first + at < count; at++) {
        enlist(first + at, toHubs[at], reach);
      }
    }
    for (int group = 0; group < visitors.length; group++) {
      visit(group);
    }
  }

  private void enlist(int point, float[] distances, Reach reach) {
    float limit = reach.limit(least(distances));
    for (int group = 0; group < visitors.length; group++) {
      if (distances[group] <= limit) {
        visitors[group][visitorCounts[group]++] = (short) point;
      }
    }
  }

  private void visit(int group) {
    short[] points = visitors[group];
    int count = visitorCounts[group];
    for (int first = 0; first < count; first += TILE) {
      for (int at = 0; at < TILE; at++) {
        tile[at] = batch[points[Math.min(first + at, count - 1)]];
      }
      DistanceKernels.BEST.squaredDistances(tile, index.groups[group], toMembers);
      for (int at = 0; at < TILE && first + at < count; at++) {
        offer(points[first + at] * length, index.members[group], toMembers[at]);
      }
    }
  }

  private void offer(int list, int[] centres, float[] distances) {
    int last = list + length - 1;
    float worst = squares[last];
    for (int member = 0; member < centres.length; member++) {
      float square = distances[member];
      if (square < worst) {
        int at = last;
        for (; at > list && square < squares[at - 1]; at--) {
          squares[at] = squares[at - 1];
          found[at] = found[at - 1];
        }
        squares[at] = square;
        found[at] = centres[member];
        worst = squares[last];
      }
    }
  }

  private void pad(int list) {
    for (int spare = 0; found[list + length - 1] < 0; spare++) {
      int at = list;
      while (found[at] >= 0 && found[at] != spare) {
        at++;
      }
      found[at] = spare;
    }
  }
}
