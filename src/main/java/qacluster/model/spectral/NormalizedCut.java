package qacluster.model.spectral;

import java.util.SplittableRandom;
import qacluster.model.AnnealingProfile;
import qacluster.model.ConditionalCosts;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * Σ cut(c) / volume(c) over the clusters (Shi and Malik). A cluster without volume counts 2, more
 * than any real cluster can, or else the minimum would put everything in one. Each cluster's
 * statistics are its cut, its volume and its vertices that have an edge.
 */
public final class NormalizedCut implements Objective<Graph> {
  private static final long serialVersionUID = 1L;
  static final int CUT = 0;
  static final int VOLUME = 1;
  static final int MEMBERS = 2;
  static final int CLUSTER_LENGTH = 3;

  private static final double EMPTY_TERM = 2;

  private final int k;

  public NormalizedCut(int k) {
    this.k = k;
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public AnnealingProfile profile() {
    // Only mild heat: a graph that has melted does not find its shape again.
    return AnnealingProfile.ofMixture(false, true).withWindow(0.2, 0.01);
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
}
