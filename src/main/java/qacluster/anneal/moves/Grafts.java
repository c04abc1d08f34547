package qacluster.anneal.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.model.WeightedChoice;

/**
 * Figure 3 as one move: the base gives up a cluster that a donor lacks, and takes one of the
 * donor's that it lacks itself.
 */
final class Grafts implements Move {
  /** A cluster takes part in a graft if it gives or gets this share of the items that move. */
  private static final double INVOLVED_FRACTION = 0.05;

  @Override
  public String name() {
    return "graft";
  }

  @Override
  public boolean pays(int replicas) {
    return replicas > 1;
  }

  @Override
  public Optional<Judging> judging() {
    return Optional.of(Judging.AFTER_RELAXING);
  }

  @Override
  public Proposer proposer(RingComparison ring) {
    return (target, random) -> propose(ring, target, random);
  }

  /** Empty if every replica has the base's clusters. */
  private static Optional<Proposal> propose(
      RingComparison ring, int target, SplittableRandom random) {
    List<ContingencyTable> tables = ring.tables;
    int first = random.nextInt(tables.size());
    return IntStream.range(first, first + tables.size())
        .mapToObj(donor -> propose(ring, target, donor % tables.size(), random))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Proposal> propose(
      RingComparison ring, int target, int donor, SplittableRandom random) {
    ContingencyTable table = ring.tables.get(donor);
    double[] takenWeights = unmatchedWeights(table.transposed());
    double[] donorSizes = table.columnSums();
    Arrays.setAll(takenWeights, c -> donorSizes[c] > 0 ? takenWeights[c] : 0);
    OptionalInt drawn = WeightedChoice.draw(takenWeights, random);
    if (drawn.isEmpty()) {
      return Optional.empty();
    }
    int taken = drawn.getAsInt();
    int freed = WeightedChoice.draw(unmatchedWeights(table), random).orElseThrow();
    int[] heirs = heirs(table, freed);
    double freedSize = table.rowSums()[freed];
    BitSet involved = new BitSet();
    involved.set(freed);
    for (int c = 0; c < table.k(); c++) {
      if (table.get(c, taken) >= INVOLVED_FRACTION * donorSizes[taken]) {
        involved.set(c);
      }
      if (table.get(freed, c) > INVOLVED_FRACTION * freedSize) {
        involved.set(heirs[c]);
      }
    }
    // The freed cluster's items go to the heirs of their donor labels, and its label to the taken.
    LabelEdit graft =
        new LabelEdit.Combine(
            target,
            ring.base,
            donor,
            (own, donated) -> donated == taken ? freed : own == freed ? heirs[donated] : own);
    return Optional.of(new Proposal(graft, ring.adjacency().around(involved)));
  }

  /** For each row, (1 − its best Jaccard index with a column)⁴. */
  private static double[] unmatchedWeights(ContingencyTable table) {
    double[] rowSizes = table.rowSums();
    double[] columnSizes = table.columnSums();
    double[] weights = new double[table.k()];
    for (int row = 0; row < table.k(); row++) {
      double best = 0;
      for (int column = 0; column < table.k(); column++) {
        int shared = table.get(row, column);
        best =
            shared == 0
                ? best
                : Math.max(best, shared / (rowSizes[row] + columnSizes[column] - shared));
      }
      weights[row] = Math.pow(1 - best, 4);
    }
    return weights;
  }

  /**
   * For each donor cluster, the base cluster other than {@code freed} that holds most of it. Where
   * none holds any, it is the heir of the most items.
   */
  private static int[] heirs(ContingencyTable table, int freed) {
    int k = table.k();
    int[] heirs = new int[k];
    double[] inherited = new double[k];
    for (int column = 0; column < k; column++) {
      int heir = (freed + 1) % k;
      for (int c = 0; c < k; c++) {
        heir = c != freed && table.get(c, column) > table.get(heir, column) ? c : heir;
      }
      heirs[column] = heir;
      inherited[heir] += table.get(heir, column) > 0 ? table.get(freed, column) : 0;
    }
    int main =
        IntStream.range(0, k)
            .filter(c -> c != freed)
            .boxed()
            .max(Comparator.comparingDouble(c -> inherited[c]))
            .orElseThrow();
    Arrays.setAll(heirs, column -> table.get(heirs[column], column) > 0 ? heirs[column] : main);
    return heirs;
  }
}
