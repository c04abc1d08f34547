package qacluster.anneal.moves;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qacluster.anneal.LabelEdit;
import qacluster.model.Labels;
import qacluster.model.WeightedChoice;

/**
 * Merges one cluster into another and gives its label to a random half of a third, which the
 * relaxation then pulls apart (after Richardson and Green, with k held fixed). Where k is open, it
 * only splits or only merges.
 */
final class SplitMerge {
  private static final int NO_SPLIT = -1;

  private SplitMerge() {}

  /** Merges clusters that mingle, and splits large ones. */
  static Optional<Proposal> propose(RingComparison ring, int target, SplittableRandom random) {
    double[] sizes = ring.sizes();
    int merged = random.nextInt(sizes.length);
    OptionalInt partner = WeightedChoice.draw(ring.partners(merged), random);
    if (partner.isEmpty()) {
      return Optional.empty();
    }
    int into = partner.getAsInt();
    if (ring.openK && sizes[merged] > 0) {
      BitSet pair = new BitSet();
      pair.set(merged);
      pair.set(into);
      return Optional.of(
          new Proposal(new Edit(target, ring.base, merged, into, NO_SPLIT, 0), ring.around(pair)));
    }
    sizes[into] += sizes[merged];
    sizes[merged] = 0;
    return WeightedChoice.draw(sizes, random).stream()
        .mapToObj(
            split -> {
              BitSet involved = new BitSet();
              IntStream.of(merged, into, split).forEach(involved::set);
              return new Proposal(
                  new Edit(target, ring.base, merged, into, split, random.nextLong()),
                  ring.around(involved));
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
