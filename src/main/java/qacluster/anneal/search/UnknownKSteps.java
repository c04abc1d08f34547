package qacluster.anneal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Pass;
import qacluster.anneal.Replicas;
import qacluster.anneal.StrayClusters;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.SweepResult;

/** The evidence of a search that finds its own k, and the tidying of its best assignment. */
final class UnknownKSteps {
  private UnknownKSteps() {}

  /**
   * A Dirichlet process gives every few odd rows a cluster, and so overcounts (Miller and Harrison,
   * 2013). Those rows join their best other cluster, whatever it costs. A search that has run out
   * of labels is left to show that.
   */
  static void dissolveStrays(Ring ring) {
    int slot = ring.trialSlot(0);
    ring.copy(slot, Replicas.BEST);
    BitSet others =
        StrayClusters.others(
            ring.measure(IntStream.of(slot), SweepRequest.Probe.SIZES).get(0).probe());
    double[] rows = ring.sizes(Replicas.BEST);
    BitSet strays = new BitSet();
    IntStream.range(0, ring.k).filter(c -> rows[c] > 0 && !others.get(c)).forEach(strays::set);
    if (strays.isEmpty() || Arrays.stream(rows).allMatch(size -> size > 0)) {
      return;
    }
    ring.runAsBest(
        List.of(
            ring.request(slot, ring.plainPasses(1, Pass.GREEDY))
                .trying(
                    strays,
                    Double.POSITIVE_INFINITY,
                    IntStream.range(0, ring.k).filter(c -> !others.get(c)).toArray())));
  }

  /** Notes the energies of assignments that were measured with their sizes, as evidence for k. */
  static void noteEvidence(Ring ring, List<SweepResult> results) {
    for (SweepResult result : results) {
      ring.state.energyByK.merge(
          StrayClusters.others(result.probe()).cardinality(), result.energy(), Math::min);
    }
  }

  /** The same for all replicas as they stand. */
  static void noteReplicas(Ring ring) {
    noteEvidence(ring, ring.measure(IntStream.range(0, ring.size()), SweepRequest.Probe.SIZES));
  }

  /** The clusters with the highest numbers take the unused ones below them. */
  static void closeGaps(Ring ring) {
    double[] sizes = ring.sizes(Replicas.BEST);
    int occupied = (int) Arrays.stream(sizes).filter(size -> size > 0).count();
    PrimitiveIterator.OfInt gaps =
        IntStream.range(0, occupied).filter(c -> sizes[c] == 0).iterator();
    ring.replicas.edit(
        new LabelEdit.Rename(
            Replicas.BEST,
            IntStream.range(0, ring.k)
                .map(c -> c >= occupied && sizes[c] > 0 ? gaps.nextInt() : c)
                .toArray()));
  }
}
