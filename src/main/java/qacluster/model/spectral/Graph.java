package qacluster.model.spectral;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qacluster.model.Buckets;

/** An undirected weighted graph as adjacency lists. Parallel edges add up. */
public final class Graph implements Serializable {
  private static final long serialVersionUID = 1L;

  final int[] starts;
  final int[] neighbours;
  final double[] weights;

  /** The weight at each vertex; a loop counts once. */
  final double[] degrees;

  /** Edge e joins {@code ends[2e]} and {@code ends[2e + 1]}. */
  public Graph(int vertices, int[] ends, double[] edgeWeights) {
    Buckets byVertex = new Buckets(ends, vertices);
    starts = new int[vertices + 1];
    neighbours = new int[ends.length];
    weights = new double[ends.length];
    degrees = new double[vertices];
    int filled = 0;
    for (int vertex = 0; vertex < vertices; vertex++) {
      for (int at = byVertex.start(vertex); at < byVertex.end(vertex); at++) {
        int end = byVertex.member(at);
        int other = ends[end ^ 1];
        double weight = edgeWeights[end / 2];
        degrees[vertex] += other == vertex ? weight / 2 : weight;
        if (other != vertex && weight > 0) {
          neighbours[filled] = other;
          weights[filled++] = weight;
        }
      }
      starts[vertex + 1] = filled;
    }
  }

  private Graph(int[] starts, int[] neighbours, double[] weights, double[] degrees) {
    this.starts = starts;
    this.neighbours = neighbours;
    this.weights = weights;
    this.degrees = degrees;
  }

  /** The graph of some whole components, with the vertices in their order. */
  public Graph restrictedTo(BitSet vertices) {
    int[] kept = vertices.stream().toArray();
    int[] keptStarts = new int[kept.length + 1];
    for (int at = 0; at < kept.length; at++) {
      keptStarts[at + 1] = keptStarts[at] + starts[kept[at] + 1] - starts[kept[at]];
    }
    int[] edges =
        Arrays.stream(kept)
            .flatMap(vertex -> IntStream.range(starts[vertex], starts[vertex + 1]))
            .toArray();
    return new Graph(
        keptStarts,
        Arrays.stream(edges).map(edge -> Arrays.binarySearch(kept, neighbours[edge])).toArray(),
        Arrays.stream(edges).mapToDouble(edge -> weights[edge]).toArray(),
        Arrays.stream(kept).mapToDouble(vertex -> degrees[vertex]).toArray());
  }

  /** This graph, which has no loops, with more edges of weight 1. */
  Graph withUnitEdges(int[] added) {
    IntStream.Builder ends = IntStream.builder();
    DoubleStream.Builder all = DoubleStream.builder();
    for (int vertex = 0; vertex < vertices(); vertex++) {
      for (int edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
        if (neighbours[edge] > vertex) {
          ends.add(vertex).add(neighbours[edge]);
          all.add(weights[edge]);
        }
      }
    }
    return new Graph(
        vertices(),
        IntStream.concat(ends.build(), IntStream.of(added)).toArray(),
        DoubleStream.concat(all.build(), DoubleStream.generate(() -> 1).limit(added.length / 2))
            .toArray());
  }

  public int vertices() {
    return degrees.length;
  }
}
