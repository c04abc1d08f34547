package qacluster.anneal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * What one replica is to do before the next exchange.
 *
 * @param slot where its labels are kept
 * @param seed the root of its random streams
 * @param fresh it first takes the model's first labels
 * @param neighbours the slots that it is coupled to: none, or the two beside it in the ring
 * @param focus the clusters whose items it visits; empty for all
 * @param probe what it reports beside its energies
 */
public record Order(
    int slot,
    long seed,
    boolean fresh,
    List<Pass> passes,
    List<Integer> neighbours,
    Similarity similarity,
    BitSet focus,
    Probe probe)
    implements Serializable {

  /** A measurement on the labels after the last pass. */
  public enum Probe {
    NONE,

    /** The costs of a sample of items, k for each. */
    COSTS,

    /** The result of {@link qacluster.model.Objective#learnPriors}. */
    PRIORS
  }

  /** Uncoupled passes over all items. */
  public static Order of(int slot, long runSeed, List<Pass> passes) {
    return new Order(
        slot,
        Streams.seedAt(runSeed, slot),
        false,
        passes,
        List.of(),
        Similarity.PURITY,
        new BitSet(),
        Probe.NONE);
  }

  public Order afresh() {
    return new Order(slot, seed, true, passes, neighbours, similarity, focus, probe);
  }

  public Order coupledTo(int left, int right, Similarity by) {
    return new Order(slot, seed, fresh, passes, List.of(left, right), by, focus, probe);
  }

  public Order focusedOn(BitSet clusters) {
    return new Order(slot, seed, fresh, passes, neighbours, similarity, clusters, probe);
  }

  public Order probing(Probe measurement) {
    return new Order(slot, seed, fresh, passes, neighbours, similarity, focus, measurement);
  }

  /** The part of this order that makes the given passes on labels that already exist. */
  public Order continuing(List<Pass> some) {
    return new Order(slot, seed, false, some, neighbours, similarity, focus, probe);
  }
}
