package qacluster.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.model.kernel.Kernels;

/** A cluster's cheapest way into another one, and about what that adds to the energy. */
public record Merge(int cluster, int into, double cost) {
  /** For each cluster, from the costs of all pairs. Only cells below the diagonal are read. */
  public static List<Merge> cheapest(double[][] costs) {
    return IntStream.range(0, costs.length)
        .mapToObj(
            c ->
                IntStream.range(0, costs.length)
                    .filter(other -> other != c)
                    .mapToObj(
                        other -> new Merge(c, other, costs[Math.max(c, other)][Math.min(c, other)]))
                    .min(Comparator.comparingDouble(Merge::cost))
                    .orElseThrow())
        .toList();
  }

  /** Those that touch no cluster of an earlier one, after which their cost would be another. */
  public static List<Merge> apart(List<Merge> merges) {
    BitSet touched = new BitSet();
    List<Merge> apart = new ArrayList<>();
    for (Merge merge : merges) {
      if (!touched.get(merge.cluster) && !touched.get(merge.into)) {
        touched.set(merge.cluster);
        touched.set(merge.into);
        apart.add(merge);
      }
    }
    return apart;
  }

  /**
   * A cluster costs what its items would lose in their second choices, and goes into the commonest
   * of those.
   */
  static List<Merge> bySecondChoices(ConditionalCosts conditional, Labels labels, int k) {
    double[] losses = new double[k];
    int[] votes = new int[k * k];
    conditional.weighAll(
        labels.size(),
        k,
        labels::get,
        (costs, item) -> {
          int own = labels.get(item);
          losses[own] -= costs[own];
          costs[own] = Float.POSITIVE_INFINITY;
          int second = Kernels.BEST.argmin(costs, (own + 1) % k);
          losses[own] += costs[second];
          votes[own * k + second]++;
        });
    return IntStream.range(0, k)
        .mapToObj(c -> new Merge(c, Ranking.highest(k, into -> votes[c * k + into]), losses[c]))
        .toList();
  }
}
