package qacluster.model.spectral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The connected components of a graph. */
public final class Components {
  private final int[] componentOf;
  private final int[] sizes;

  public Components(Graph graph) {
    componentOf = new int[graph.vertices()];
    Arrays.fill(componentOf, -1);
    int[] queue = new int[graph.vertices()];
    IntStream.Builder found = IntStream.builder();
    for (int root = 0, component = 0; root < componentOf.length; root++) {
      if (componentOf[root] < 0) {
        found.add(flood(graph, root, component++, queue));
      }
    }
    sizes = found.build().toArray();
  }

  /** Marks all that the root reaches, and returns how many those are. */
  private int flood(Graph graph, int root, int component, int[] queue) {
    int reached = 0;
    queue[reached++] = root;
    componentOf[root] = component;
    for (int at = 0; at < reached; at++) {
      for (int edge = graph.starts[queue[at]]; edge < graph.starts[queue[at] + 1]; edge++) {
        int other = graph.neighbours[edge];
        if (componentOf[other] < 0) {
          componentOf[other] = component;
          queue[reached++] = other;
        }
      }
    }
    return reached;
  }

  int of(int vertex) {
    return componentOf[vertex];
  }

  public int count() {
    return sizes.length;
  }

  public int largest() {
    return Arrays.stream(sizes).max().orElse(0);
  }

  /**
   * The vertices outside fragments. A fragment has under half the vertices of both an average
   * cluster and the largest component.
   */
  public BitSet outsideFragments(int k) {
    double least = Math.min(largest(), (double) componentOf.length / k) / 2;
    BitSet kept = new BitSet();
    IntStream.range(0, componentOf.length)
        .filter(vertex -> sizes[componentOf[vertex]] >= least)
        .forEach(kept::set);
    return kept;
  }
}
