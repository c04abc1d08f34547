package qacluster.model.spectral;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.model.Buckets;
import qacluster.model.Labels;
import qacluster.model.Ranking;

/**
 * First labels for a graph: groups of vertices merge, most strongly tied first, until k are left.
 * Single vertices cannot unwind a wrong cut through a long thin cluster, so the start must already
 * follow the graph's shape. Random factors on the ties make the replicas differ.
 */
final class Agglomeration {
  /** Each level makes this share of its possible merges, the strongest ones. */
  private static final double MERGED_PER_LEVEL = 0.25;

  private Agglomeration() {}

  static Labels labels(Graph graph, int k, SplittableRandom random) {
    int[] groupOf = IntStream.range(0, graph.vertices()).toArray();
    Graph level = graph;
    double[] volumes = graph.degrees;
    // Vertices without edges cost nothing wherever they go, so they must not use up a cluster.
    int surplus = (int) Arrays.stream(volumes).filter(volume -> volume > 0).count() - k;
    while (surplus > 0) {
      int[] merged = mergeStrongest(level, volumes, surplus, random);
      int groups = Arrays.stream(merged).max().orElseThrow() + 1;
      if (groups == level.vertices()) {
        break;
      }
      surplus -= level.vertices() - groups;
      Arrays.setAll(groupOf, vertex -> merged[groupOf[vertex]]);
      double[] mergedVolumes = new double[groups];
      for (int group = 0; group < merged.length; group++) {
        mergedVolumes[merged[group]] += volumes[group];
      }
      level = contract(level, merged, groups);
      volumes = mergedVolumes;
    }
    int[] clusterOf = pack(volumes, k);
    return Labels.of(k, Arrays.stream(groupOf).map(group -> clusterOf[group]).toArray());
  }

  /** Merges groups into their best partners and returns each group's new number. */
  private static int[] mergeStrongest(
      Graph level, double[] volumes, int surplus, SplittableRandom random) {
    int groups = level.vertices();
    int[] partners = new int[groups];
    double[] ties = new double[groups];
    for (int group = 0; group < groups; group++) {
      for (int edge = level.starts[group]; edge < level.starts[group + 1]; edge++) {
        int other = level.neighbours[edge];
        double weight = level.weights[edge];
        double tie =
            (weight / volumes[group] + weight / volumes[other]) * (1 + random.nextDouble());
        if (tie > ties[group]) {
          ties[group] = tie;
          partners[group] = other;
        }
      }
    }
    int[] strongestFirst = descending(ties);
    int[] roots = IntStream.range(0, groups).toArray();
    boolean[] grown = new boolean[groups];
    int merges = Math.max(1, (int) (surplus * MERGED_PER_LEVEL));
    for (int rank = 0; rank < merges && ties[strongestFirst[rank]] > 0; rank++) {
      int group = strongestFirst[rank];
      // A group that has grown needs new ties before it joins another.
      if (!grown[group] && roots[partners[group]] == partners[group]) {
        roots[group] = partners[group];
        grown[partners[group]] = true;
      }
    }
    int[] numbers = new int[groups];
    for (int group = 0, next = 0; group < groups; group++) {
      numbers[group] = roots[group] == group ? next++ : -1;
    }
    return Arrays.stream(roots).map(root -> numbers[root]).toArray();
  }

  /** The graph between merged groups, with one edge for each pair. */
  private static Graph contract(Graph level, int[] merged, int groups) {
    Buckets members = new Buckets(merged, groups);
    int[] ends = new int[level.starts[level.vertices()]];
    double[] weights = new double[ends.length / 2];
    int[] edgeTo = new int[groups];
    Arrays.fill(edgeTo, -1);
    int edges = 0;
    for (int group = 0; group < groups; group++) {
      int firstEdge = edges;
      for (int at = members.start(group); at < members.end(group); at++) {
        int member = members.member(at);
        for (int edge = level.starts[member]; edge < level.starts[member + 1]; edge++) {
          int other = merged[level.neighbours[edge]];
          if (other > group) {
            if (edgeTo[other] < firstEdge) {
              ends[2 * edges] = group;
              ends[2 * edges + 1] = other;
              edgeTo[other] = edges++;
            }
            weights[edgeTo[other]] += level.weights[edge];
          }
        }
      }
    }
    return new Graph(groups, Arrays.copyOf(ends, 2 * edges), weights);
  }

  /** With more components than clusters, each goes to the lightest cluster so far. */
  private static int[] pack(double[] volumes, int k) {
    double[] loads = new double[k];
    int[] clusterOf = new int[volumes.length];
    for (int group : descending(volumes)) {
      int lightest = 0;
      for (int c = 1; c < k; c++) {
        lightest = loads[c] < loads[lightest] ? c : lightest;
      }
      clusterOf[group] = lightest;
      loads[lightest] += volumes[group];
    }
    return clusterOf;
  }

  private static int[] descending(double[] values) {
    return Ranking.rising(values.length, index -> -values[index]).toArray();
  }
}
