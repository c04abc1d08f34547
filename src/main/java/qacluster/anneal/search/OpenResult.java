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

/** Tidies the best assignment of a search that has found its own k. */
final class OpenResult {
  private OpenResult() {}

  /**
   * A Dirichlet process gives every few odd rows a cluster, and so overcounts (Miller and Harrison,
   * 2013). Those rows join their best other cluster, whatever it costs. A search that has run out
   * of labels is left to show that.
   */
  static void dissolveStrays(Ring ring) {
    double[] sizes = sizes(ring);
    BitSet strays = StrayClusters.among(sizes);
    if (strays.isEmpty() || Arrays.stream(sizes).allMatch(size -> size > 0)) {
      return;
    }
    BitSet others = StrayClusters.others(sizes);
    int slot = ring.trialSlot(0);
    ring.replicas.edit(new LabelEdit.Copy(slot, Replicas.BEST));
    ring.state.record = Double.POSITIVE_INFINITY;
    ring.run(
        List.of(
            ring.request(slot, ring.plainPasses(1, Pass.GREEDY))
                .trying(
                    strays,
                    Double.POSITIVE_INFINITY,
                    IntStream.range(0, ring.k).filter(c -> !others.get(c)).toArray())));
  }

  /** The clusters with the highest numbers take the unused ones below them. */
  static void closeGaps(Ring ring) {
    double[] sizes = sizes(ring);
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

  private static double[] sizes(Ring ring) {
    return ring.replicas
        .compare(List.of(new Replicas.Pair(Replicas.BEST, Replicas.BEST)))
        .get(0)
        .rowSums();
  }
}
