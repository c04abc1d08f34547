package qacluster.anneal.search;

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
record SplitMerge(int target, int base, int merged, int into, int split, long seed)
    implements LabelEdit {
  /** Lets clusters merge that no replica has ever put together. */
  private static final double MIN_MINGLING = 1e-4;

  /** Merges clusters that mingle, and splits large ones. */
  static Optional<Refinement.Proposal> propose(
      int target, int base, Adjacency adjacency, SplittableRandom random) {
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
              return new Refinement.Proposal(
                  new SplitMerge(target, base, merged, into, split, random.nextLong()), involved);
            })
        .findFirst();
  }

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
