package qacluster.model.spectral;

import static qacluster.model.spectral.NormalizedCut.CLUSTER_LENGTH;
import static qacluster.model.spectral.NormalizedCut.CUT;
import static qacluster.model.spectral.NormalizedCut.MEMBERS;
import static qacluster.model.spectral.NormalizedCut.VOLUME;

import java.util.Arrays;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;

/** The change of the normalized cut when one vertex moves, in O(degree + k). */
final class CutCosts implements ConditionalCosts {
  private final Graph graph;
  private final Labels labels;
  private final double[] sums;

  /** The current vertex's weight to each cluster, and to all of them. */
  private final double[] links;

  private double allLinks;

  CutCosts(Graph graph, Labels labels, double[] sums) {
    this.graph = graph;
    this.labels = labels;
    this.sums = sums;
    links = new double[sums.length / CLUSTER_LENGTH];
  }

  @Override
  public void costs(int vertex, int own, float[] out) {
    Arrays.fill(links, 0);
    allLinks = 0;
    for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
      links[labels.get(graph.neighbours[edge])] += graph.weights[edge];
      allLinks += graph.weights[edge];
    }
    for (int c = 0; c < links.length; c++) {
      int sign = c == own ? -1 : 1;
      out[c] = (float) (sign * (term(vertex, c, sign) - term(vertex, c, 0)));
    }
    Arrays.fill(out, links.length, out.length, Float.POSITIVE_INFINITY);
  }

  /** A cluster's term with {@code copies} more of the vertex. */
  private double term(int vertex, int cluster, int copies) {
    int at = cluster * CLUSTER_LENGTH;
    return NormalizedCut.term(
        sums[at + CUT] + copies * (allLinks - 2 * links[cluster]),
        sums[at + VOLUME] + copies * graph.degrees[vertex],
        sums[at + MEMBERS] + (graph.degrees[vertex] > 0 ? copies : 0));
  }

  @Override
  public void move(int vertex, int from, int to) {
    add(vertex, from, -1);
    add(vertex, to, 1);
  }

  private void add(int vertex, int cluster, int copies) {
    int at = cluster * CLUSTER_LENGTH;
    sums[at + CUT] += copies * (allLinks - 2 * links[cluster]);
    sums[at + VOLUME] += copies * graph.degrees[vertex];
    sums[at + MEMBERS] += graph.degrees[vertex] > 0 ? copies : 0;
  }
}
