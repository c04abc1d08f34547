package qacluster.anneal.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qacluster.anneal.LabelEdit;
import qacluster.model.Labels;
import qacluster.model.WeightedChoice;

/**
 * Merges one cluster into another and gives its label to a random half of a third, which the
 * relaxation then pulls apart (after Richardson and Green, with k held fixed).
 */
final class SplitMerge implements Move {
  /** Lets clusters merge that no replica has ever put together. */
  private static final double MIN_MINGLING = 1e-4;

  @Override
  public String name() {
    return "split-merge";
  }

  @Override
  public boolean pays(int replicas) {
    return false;
  }

  @Override
  public Optional<Judging> judging() {
    return Optional.of(Judging.AFTER_RELAXING);
  }

  @Override
  public Proposer proposer(RingComparison ring) {
    return (target, random) -> propose(ring, target, random);
  }

  /** Merges clusters that mingle, and splits large ones. */
  private static Optional<Proposal> propose(
      RingComparison ring, int target, SplittableRandom random) {
    ClusterAdjacency adjacency = ring.adjacency();
    double[] sizes = adjacency.sizes();
    int merged = random.nextInt(sizes.length);
    double[] partners =
        Arrays.stream(adjacency.mingling(merged)).map(m -> m + MIN_MINGLING).toArray();
    partners[merged] = 0;
    int into = WeightedChoice.draw(partners, random).orElseThrow();
    sizes[into] += sizes[merged];
    sizes[merged] = 0;
    return WeightedChoice.draw(sizes, random).stream()
        .mapToObj(
            split -> {
              BitSet involved = new BitSet();
              IntStream.of(merged, into, split).forEach(involved::set);
              return new Proposal(
                  new Edit(target, ring.base, merged, into, split, random.nextLong()),
                  adjacency.around(involved));
            })
        .findFirst();
  }

  private record Edit(int target, int base, int merged, int into, int split, long seed)
      implements LabelEdit {
    @Override
    public Labels apply(IntFunction<Labels> slots) {
      Labels own = slots.apply(base);
      SplittableRandom coins = new SplittableRandom(seed);
      return own.replaced(
          item -> {
            int label = own.get(item) == merged ? into : own.get(item);
            return label == split && coins.nextBoolean() ? merged : label;
          });
    }
  }
}
