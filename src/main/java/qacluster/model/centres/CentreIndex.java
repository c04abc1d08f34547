package qacluster.model.centres;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.model.Buckets;
import qacluster.model.kernel.Panels;

/**
 * Centres in groups, an inverted file, so that a point is measured only against the groups near it
 * (Jégou, Douze and Schmid, 2011). How near they must be is learned from the points: where groups
 * say nothing, all are searched. Immutable.
 */
public final class CentreIndex implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Fewer centres than this are one group. */
  private static final int MIN_GROUPED = 256;

  /** A smaller group would be mostly padding. */
  private static final int MIN_GROUP_SIZE = 32;

  private static final double GROUPS_PER_ROOT = 3;
  private static final int LLOYD_STEPS = 3;

  /** Centres that one thread of the driver takes at a time. */
  private static final int STRETCH = 4096;

  final int axes;
  final Panels hubs;
  final Panels[] groups;
  final int[][] members;

  /** Centroids of size 0 are left out. There must be another. */
  public CentreIndex(Centroids centres) {
    axes = centres.axes;
    int[] occupied = centres.occupied();
    float[][] means = centres.only(occupied).means;
    int count =
        means.length < MIN_GROUPED
            ? 1
            : (int)
                Math.min(
                    means.length / (double) MIN_GROUP_SIZE,
                    GROUPS_PER_ROOT * Math.sqrt(means.length));
    Centroids middles =
        centres.only(
            IntStream.range(0, count)
                .map(g -> occupied[(int) ((long) g * means.length / count)])
                .toArray());
    int[] groupOf = new int[0];
    for (int step = 0; step < LLOYD_STEPS; step++) {
      Centroids last = middles;
      groupOf = inStretches(means, last::nearest);
      middles = new Centroids(axes, new float[count][axes], new double[count]);
      for (int c = 0; c < means.length; c++) {
        middles.add(groupOf[c], means[c], 1);
      }
    }
    Buckets byGroup = new Buckets(groupOf, count);
    hubs = middles.only(middles.occupied()).inPanels();
    members =
        IntStream.of(middles.occupied())
            .mapToObj(
                g ->
                    IntStream.range(byGroup.start(g), byGroup.end(g))
                        .map(at -> occupied[byGroup.member(at)])
                        .toArray())
            .toArray(int[][]::new);
    groups = Stream.of(members).map(group -> centres.only(group).inPanels()).toArray(Panels[]::new);
  }

  /**
   * For each point in turn, {@code length} different centres, the nearest first. Where too few were
   * found, the lowest other numbers follow.
   *
   * @param recall about so large a share of the points have their nearest centre listed
   */
  public int[] nearest(Places points, int length, double recall) {
    return new IndexSearch(this, length)
        .nearest(points, new IndexSearch(this, 1).reach(points, recall));
  }

  /** The same for the indexed centres themselves, each of which is in its own list. */
  public int[] neighbours(float[][] means, int length, double recall) {
    IndexSearch.Reach reach = new IndexSearch(this, 2).reach(Places.of(means), recall);
    return inStretches(means, some -> new IndexSearch(this, length).nearest(some, reach));
  }

  private static int[] inStretches(float[][] rows, Function<Places, int[]> work) {
    List<int[]> parts =
        IntStream.range(0, (rows.length + STRETCH - 1) / STRETCH)
            .parallel()
            .mapToObj(
                part ->
                    work.apply(
                        Places.of(
                            Arrays.copyOfRange(
                                rows,
                                part * STRETCH,
                                Math.min(rows.length, (part + 1) * STRETCH)))))
            .toList();
    return parts.stream().flatMapToInt(IntStream::of).toArray();
  }
}
