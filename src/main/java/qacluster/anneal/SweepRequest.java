package qacluster.anneal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qacluster.RandomStreams;

/**
 * What one replica is to do before the next exchange.
 *
 * @param slot where its labels are kept
 * @param seed the root of its random streams
 * @param fresh it first takes the model's first labels
 * @param neighbours none, or the two beside it in the ring as they stood at the exchange
 * @param trial set if the passes only relax a proposal
 * @param probe what it reports beside its energies
 */
public record SweepRequest(
    int slot,
    long seed,
    boolean fresh,
    List<Pass> passes,
    List<Neighbour> neighbours,
    Similarity similarity,
    @Nullable Trial trial,
    Probe probe)
    implements Serializable {

  private static final int HOPEFUL_PASSES = 4;

  /** A measurement on the labels after the last pass. */
  public enum Probe {
    NONE,

    /** The costs of a sample of items, for each those of all the clusters that it weighs. */
    COSTS,

    /** The result of {@link qacluster.model.TopicObjective#learnPriors}. */
    PRIORS,
    /** The result of {@link qacluster.model.Objective#sizes}. */
    SIZES
  }

  /**
   * Greedy passes over the items of some clusters, in the hope of ending below {@code goal}. No
   * item may take or keep a {@code closed} label.
   */
  public record Trial(BitSet clusters, double goal, int[] closed) implements Serializable {}

  /** A slot, and the table Y_j Y_{j±1}ᵀ with its labels in the columns. */
  public record Neighbour(int slot, ContingencyTable table) implements Serializable {}

  /** Uncoupled passes over all items. */
  public static SweepRequest of(int slot, long runSeed, List<Pass> passes) {
    return new SweepRequest(
        slot,
        RandomStreams.seedAt(runSeed, slot),
        false,
        passes,
        List.of(),
        Similarity.PURITY,
        null,
        Probe.NONE);
  }

  public SweepRequest afresh() {
    return new SweepRequest(slot, seed, true, passes, neighbours, similarity, trial, probe);
  }

  private SweepRequest coupledTo(Neighbour left, Neighbour right, Similarity by) {
    return new SweepRequest(slot, seed, fresh, passes, List.of(left, right), by, trial, probe);
  }

  /** Request i gets the neighbours in the columns of pairs 2i and 2i + 1, with their tables. */
  public static List<SweepRequest> coupled(
      List<SweepRequest> requests,
      List<Replicas.Pair> pairs,
      List<ContingencyTable> tables,
      Similarity by) {
    IntFunction<Neighbour> neighbour = i -> new Neighbour(pairs.get(i).columns(), tables.get(i));
    return IntStream.range(0, requests.size())
        .mapToObj(
            i -> requests.get(i).coupledTo(neighbour.apply(2 * i), neighbour.apply(2 * i + 1), by))
        .toList();
  }

  public SweepRequest trying(BitSet clusters, double goal, int... closed) {
    return new SweepRequest(
        slot,
        seed,
        fresh,
        passes,
        neighbours,
        similarity,
        new Trial(clusters, goal, closed),
        probe);
  }

  public SweepRequest probing(Probe measurement) {
    return new SweepRequest(slot, seed, fresh, passes, neighbours, similarity, trial, measurement);
  }

  /** Whether any of its passes needs neighbours. */
  public boolean hasCoupling() {
    return passes.stream().anyMatch(pass -> pass.coupling() > 0);
  }

  public boolean visits(int cluster) {
    return trial == null || trial.clusters().get(cluster);
  }

  /**
   * Whether to stop after these steps. A trial stops early once it rests, or falls so slowly that
   * several more passes at that pace would not reach its goal.
   */
  public boolean isOver(List<SweepResult.Step> steps) {
    int made = steps.size();
    if (made == passes.size() || trial == null || made == 0) {
      return made == passes.size();
    }
    double energy = steps.get(made - 1).energy();
    boolean hopeless =
        made > 1
            && energy - HOPEFUL_PASSES * (steps.get(made - 2).energy() - energy) > trial.goal();
    return hopeless || steps.get(made - 1).moved() == 0;
  }
}
