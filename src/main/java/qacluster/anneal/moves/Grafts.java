package qacluster.anneal.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.moves.RingComparison.ReplicaTable;
import qacluster.model.Ranking;
import qacluster.model.WeightedChoice;

/**
 * Figure 3 as one move: the base gives up a cluster that a donor lacks, and takes one of the
 * donor's that it lacks itself. Where k is open, it may do only one of the two.
 */
final class Grafts {
  /** A cluster takes part in a graft if it gives or gets this share of the items that move. */
  private static final double INVOLVED_FRACTION = 0.05;

  private Grafts() {}

  /** Empty if every replica has the base's clusters. */
  static Optional<Proposal> propose(RingComparison ring, int target, SplittableRandom random) {
    List<ReplicaTable> tables = ring.replicas;
    int first = random.nextInt(tables.size());
    return IntStream.range(first, first + tables.size())
        .mapToObj(donor -> propose(ring, target, tables.get(donor % tables.size()), random))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Proposal> propose(
      RingComparison ring, int target, ReplicaTable donor, SplittableRandom random) {
    ContingencyTable table = donor.byBase();
    double[] baseSizes = ring.sizes();
    double[] donorSizes = donor.sizes();
    double[] takenWeights = unmatchedWeights(donor.byReplica(), donorSizes, baseSizes);
    Arrays.setAll(takenWeights, c -> donorSizes[c] > 0 ? takenWeights[c] : 0);
    OptionalInt drawn = WeightedChoice.draw(takenWeights, random);
    if (drawn.isEmpty()) {
      return Optional.empty();
    }
    int taken = drawn.getAsInt();
    double[] freedWeights = unmatchedWeights(table, baseSizes, donorSizes);
    // A free label is the likeliest to be drawn, so where k is open a graft would only ever add.
    boolean dissolves = ring.openK && random.nextBoolean();
    Arrays.setAll(freedWeights, c -> dissolves && baseSizes[c] == 0 ? 0 : freedWeights[c]);
    OptionalInt given = WeightedChoice.draw(freedWeights, random);
    if (given.isEmpty()) {
      return Optional.empty();
    }
    int freed = given.getAsInt();
    int[] heirs = heirs(donor, freed);
    double freedSize = baseSizes[freed];
    BitSet involved = new BitSet();
    involved.set(freed);
    for (int c = 0; c < table.k(); c++) {
      if (!dissolves && table.get(c, taken) >= INVOLVED_FRACTION * donorSizes[taken]) {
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
            donor.slot(),
            (own, donated) ->
                donated == taken && !dissolves ? freed : own == freed ? heirs[donated] : own);
    return Optional.of(new Proposal(graft, ring.around(involved)));
  }

  /** For each row, (1 − its best Jaccard index with a column)⁴. */
  private static double[] unmatchedWeights(
      ContingencyTable table, double[] rowSizes, double[] columnSizes) {
    double[] weights = new double[table.k()];
    for (int row = 0; row < table.k(); row++) {
      double best = 0;
      for (int entry = table.start(row); entry < table.end(row); entry++) {
        double shared = (double) table.count(entry);
        best = Math.max(best, shared / (rowSizes[row] + columnSizes[table.column(entry)] - shared));
      }
      weights[row] = Math.pow(1 - best, 4);
    }
    return weights;
  }

  /**
   * For each donor cluster, the base cluster other than {@code freed} that holds most of it. Where
   * none holds any, it is the heir of the most items.
   */
  private static int[] heirs(ReplicaTable donor, int freed) {
    int k = donor.sizes().length;
    int[] heirs = new int[k];
    double[] inherited = new double[k];
    for (int column = 0; column < k; column++) {
      heirs[column] = donor.byReplica().leader(column, freed);
      if (heirs[column] >= 0) {
        inherited[heirs[column]] += donor.byBase().get(freed, column);
      }
    }
    int main = Ranking.highest(k, c -> c == freed ? -1 : inherited[c]);
    Arrays.setAll(heirs, column -> heirs[column] >= 0 ? heirs[column] : main);
    return heirs;
  }
}
