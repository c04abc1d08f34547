package qacluster.model.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * Σ cut(c) / volume(c) over the clusters (Shi and Malik). A cluster without volume counts 2, more
 * than any real cluster can, or else the minimum would put everything in one. Each cluster's
 * statistics are its cut, its volume and its vertices that have an edge.
 */
public record NormalizedCut(int k) implements Objective<Graph> {
  static final int CUT = 0;
  static final int VOLUME = 1;
  static final int MEMBERS = 2;
  static final int CLUSTER_LENGTH = 3;

  private static final double EMPTY_TERM = 2;

  @Override
  public AnnealingProfile profile() {
    return AnnealingProfile.ON_GRAPH;
  }

  @Override
  public int items(Graph graph) {
    return graph.vertices();
  }

  @Override
  public Labels firstLabels(Graph graph, SplittableRandom shared, SplittableRandom local) {
    return Agglomeration.labels(graph, k, shared);
  }

  @Override
  public double[] sums(Graph graph, Labels labels) {
    double[] sums = new double[k * CLUSTER_LENGTH];
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      int own = labels.get(vertex);
      int at = own * CLUSTER_LENGTH;
      sums[at + VOLUME] += graph.degrees[vertex];
      sums[at + MEMBERS] += graph.degrees[vertex] > 0 ? 1 : 0;
      for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
        sums[at + CUT] += labels.get(graph.neighbours[edge]) == own ? 0 : graph.weights[edge];
      }
    }
    return sums;
  }

  @Override
  public double energy(Statistics statistics) {
    double[] sums = statistics.sums();
    double energy = 0;
    for (int at = 0; at < sums.length; at += CLUSTER_LENGTH) {
      energy += term(sums[at + CUT], sums[at + VOLUME], sums[at + MEMBERS]);
    }
    return energy;
  }

  static double term(double cut, double volume, double members) {
    return members > 0 && volume > 0 ? cut / volume : EMPTY_TERM;
  }

  @Override
  public ConditionalCosts conditional(Graph graph, Labels labels, Statistics statistics) {
    return new CutCosts(graph, labels, statistics.sums());
  }

  @Override
  public List<Merge> cheapestMerges(Graph graph, Labels labels, Statistics statistics) {
    double[][] costs = new double[k][k];
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
        costs[labels.get(vertex)][labels.get(graph.neighbours[edge])] += graph.weights[edge];
      }
    }
    double[] sums = statistics.sums();
    for (int a = 0; a < sums.length; a += CLUSTER_LENGTH) {
      for (int b = 0; b < a; b += CLUSTER_LENGTH) {
        double[] row = costs[a / CLUSTER_LENGTH];
        row[b / CLUSTER_LENGTH] =
            term(
                    sums[a + CUT] + sums[b + CUT] - 2 * row[b / CLUSTER_LENGTH],
                    sums[a + VOLUME] + sums[b + VOLUME],
                    sums[a + MEMBERS] + sums[b + MEMBERS])
                - term(sums[a + CUT], sums[a + VOLUME], sums[a + MEMBERS])
                - term(sums[b + CUT], sums[b + VOLUME], sums[b + MEMBERS]);
      }
    }
    return Merge.cheapest(costs);
  }

  @Override
  public double[] sizes(Statistics statistics) {
    return ofEachCluster(statistics, MEMBERS);
  }

  private static double[] ofEachCluster(Statistics statistics, int field) {
    double[] sums = statistics.sums();
    return IntStream.range(0, sums.length / CLUSTER_LENGTH)
        .mapToDouble(c -> sums[c * CLUSTER_LENGTH + field])
        .toArray();
  }

  /** Newman's modularity. */
  public static double modularity(Statistics statistics) {
    return modularity(ofEachCluster(statistics, VOLUME), ofEachCluster(statistics, CUT));
  }

  /** From the weight of each cluster's edges, and of those that leave it. */
  public static double modularity(double[] volumes, double[] cuts) {
    double total = Arrays.stream(volumes).sum();
    double modularity = 0;
    for (int c = 0; c < volumes.length && total > 0; c++) {
      modularity += (volumes[c] - cuts[c]) / total - Math.pow(volumes[c] / total, 2);
    }
    return modularity;
  }

  /**
   * The eigengap heuristic, read from the cuts: the best normalized cut into k parts is about the
   * sum of the Laplacian's k least eigenvalues, so k is natural if one more part costs far more
   * than each did so far. The result is 1 for k components, and about 1/2 to 2/3 without any
   * structure.
   */
  public static double cutGap(int k, double cut, double step) {
    return step <= 0 ? 0 : step / (step + Math.max(0, cut) / (k - 1));
  }
}
