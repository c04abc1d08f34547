package qacluster.model.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.model.Buckets;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.Standardizer;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Panels;

/**
 * Every grouping of a graph's components has a cut of 0. So where points fall into more pieces than
 * there are clusters, single edges join the nearest pieces, as in single linkage.
 */
public final class PieceJoiner {
  /** The pieces are measured by about so many of their points. */
  private static final int MEASURED_POINTS = 5000;

  private PieceJoiner() {}

  private record Link(int from, int to, float squaredLength) {}

  /** The graph with k components, if it had more. Its vertices are the points. */
  public static Graph joined(Graph graph, Points points, int k) {
    Components components = new Components(graph);
    if (components.count() <= k) {
      return graph;
    }
    int step = Math.max(1, points.size() / MEASURED_POINTS);
    int[] seen = new int[components.count()];
    int[] measured =
        IntStream.range(0, points.size())
            .filter(point -> seen[components.of(point)]++ % step == 0)
            .toArray();
    return graph.withUnitEdges(
        spanningLinks(points.rows(measured), IntStream.of(measured).map(components::of).toArray())
            .stream()
            .sorted(Comparator.comparingDouble(Link::squaredLength))
            .limit(components.count() - k)
            .flatMapToInt(link -> IntStream.of(measured[link.from], measured[link.to]))
            .toArray());
  }

  /** Prim's algorithm, which takes a whole piece at a time. */
  private static List<Link> spanningLinks(Points points, int[] pieceOf) {
    Standardizer frame = Standardizer.isotropic(Moments.of(points));
    Panels placed = frame.inPanels(points);
    Buckets pieces = new Buckets(pieceOf, IntStream.of(pieceOf).max().orElseThrow() + 1);
    boolean[] reached = new boolean[pieces.count()];
    int[] nearest = new int[points.size()];
    float[] gaps = new float[points.size()];
    Arrays.fill(gaps, Float.POSITIVE_INFINITY);
    float[] point = new float[frame.axes()];
    float[] distances = new float[placed.stride()];
    List<Link> links = new ArrayList<>();
    for (int piece = 0; links.size() + 1 < pieces.count(); ) {
      reached[piece] = true;
      for (int at = pieces.start(piece); at < pieces.end(piece); at++) {
        placed.get(pieces.member(at), point);
        DistanceKernels.BEST.squaredDistances(point, placed, distances);
        for (int other = 0; other < gaps.length; other++) {
          nearest[other] = distances[other] < gaps[other] ? pieces.member(at) : nearest[other];
          gaps[other] = Math.min(gaps[other], distances[other]);
        }
      }
      int next =
          IntStream.range(0, gaps.length)
              .filter(other -> !reached[pieceOf[other]])
              .reduce((a, b) -> gaps[b] < gaps[a] ? b : a)
              .orElseThrow();
      links.add(new Link(nearest[next], next, gaps[next]));
      piece = pieceOf[next];
    }
    return links;
  }
}
