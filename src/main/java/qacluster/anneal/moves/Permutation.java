package qacluster.anneal.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.model.Binning;
import qacluster.model.WeightedChoice;

/**
 * The permutation-augmented move (Liang, Jordan and Taskar, 2007), as a greedy proposal: it orders
 * the items of a few neighbouring clusters, and finds the best cuts of that order by dynamic
 * programming. So it can merge, split and redraw clusters in one step.
 */
final class Permutation {
  private static final int MAX_CLUSTERS = 3;
  private static final int MAX_NEW_CLUSTERS = 2;

  private Permutation() {}

  static Optional<Proposal> propose(RingComparison ring, int target, SplittableRandom random) {
    double[] sizes = ring.sizes();
    BitSet chosen = new BitSet();
    int first =
        WeightedChoice.draw(Arrays.stream(sizes).map(Math::sqrt).toArray(), random).orElseThrow();
    chosen.set(first);
    double[] free = Arrays.stream(sizes).map(size -> size == 0 ? 1 : 0).toArray();
    // One cluster alone can only be split, which takes a free label.
    int more = random.nextInt(Arrays.stream(free).sum() > 0 ? 0 : 1, MAX_CLUSTERS);
    drawSeveral(ring.partners(first), more, random).forEach(chosen::set);
    int[] labels =
        IntStream.concat(chosen.stream(), drawSeveral(free, MAX_NEW_CLUSTERS, random)).toArray();
    int least = chosen.cardinality() == 1 ? 2 : 1;
    if (labels.length < least) {
      return Optional.empty();
    }
    int[] segments =
        bestSegments(
            ring.slots.sortIntoBins(target, ring.base, chosen, random.nextLong()),
            least,
            labels.length);
    BitSet involved = new BitSet();
    Arrays.stream(labels, 0, Math.max(chosen.cardinality(), segments[segments.length - 1] + 1))
        .forEach(involved::set);
    return Optional.of(
        new Proposal(
            new LabelEdit.Combine(
                target,
                ring.base,
                target,
                (own, bin) -> bin == Binning.OUTSIDE ? own : labels[segments[bin]]),
            ring.around(involved)));
  }

  /** Without replacement. Spoils the weights. */
  private static IntStream drawSeveral(double[] weights, int count, SplittableRandom random) {
    IntStream.Builder drawn = IntStream.builder();
    for (int i = 0; i < count; i++) {
      WeightedChoice.draw(weights, random)
          .ifPresent(
              index -> {
                drawn.add(index);
                weights[index] = 0;
              });
    }
    return drawn.build();
  }

  /** The segment of each bin in the cheapest way to cut them into so many. */
  static int[] bestSegments(double[][] energies, int least, int most) {
    int bins = energies.length;
    // The least energy of the first bins in s segments, and where the last of those starts.
    double[][] best = new double[most + 1][bins + 1];
    int[][] starts = new int[most + 1][bins + 1];
    Stream.of(best).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    best[0][0] = 0;
    int count = least;
    for (int s = 1; s <= most; s++) {
      for (int to = 1; to <= bins; to++) {
        for (int from = 0; from < to; from++) {
          if (best[s - 1][from] + energies[from][to] < best[s][to]) {
            best[s][to] = best[s - 1][from] + energies[from][to];
            starts[s][to] = from;
          }
        }
      }
      count = s > least && Energies.isLower(best[s][bins], best[count][bins]) ? s : count;
    }
    int[] segments = new int[bins];
    for (int s = count, to = bins; s > 0; to = starts[s--][to]) {
      Arrays.fill(segments, starts[s][to], to, s - 1);
    }
    return segments;
  }
}
