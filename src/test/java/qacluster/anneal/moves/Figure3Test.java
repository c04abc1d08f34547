package qacluster.anneal.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.RandomStreams;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Pass;
import qacluster.anneal.Similarity;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.NeighbourCoupling;
import qacluster.anneal.sweep.Sweeper;
import qacluster.model.Labels;
import qacluster.model.Move;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.gmm.CategoricalFactors;
import qacluster.model.gmm.Covariance;
import qacluster.model.gmm.GaussianMixture;
import qacluster.model.gmm.GaussianPrior;

/**
 * Figure 3 of the paper: four Gaussians, and two local optima that each join one pair of them and
 * split another Gaussian in two.
 */
class Figure3Test {
  private static final int K = 4;
  private static final int POINTS = 80;
  private static final int SEEDS = 100;
  private static final int GRAFTS = 2000;

  private static final double[][] CENTRES = {{0, 0}, {3, 0}, {0, 9}, {3, 9}};
  private static final Points DATA = Points.of(Examples.blobs(CENTRES, POINTS, 0.35, 1));
  private static final Objective<Points> MODEL =
      new GaussianMixture(
          K,
          new GaussianPrior(Covariance.FULL, 1, 0.01, 0.02, new double[2], CategoricalFactors.NONE),
          Examples.moments(DATA));
  private static final int[] TRUTH = Frames.planted(POINTS, K);

  /** Gaussians {@code pair} and {@code pair + 1} share a label, and {@code split} has two. */
  private static Labels localOptimum(int pair, int split) {
    Labels labels =
        Labels.zeros(POINTS, K)
            .replaced(
                i ->
                    TRUTH[i] == split && DATA.get(i, 1) > CENTRES[split][1]
                        ? pair + 1
                        : TRUTH[i] == pair + 1 ? pair : TRUTH[i]);
    return polished(labels);
  }

  private static Labels polished(Labels labels) {
    for (int pass = 0; pass < 10; pass++) {
      sweep(labels, List.of(), 0, new Pass(pass, Pass.GREEDY, 0, Pass.ITEMS));
    }
    return labels;
  }

  private static void sweep(
      Labels labels, List<NeighbourCoupling> neighbours, int seed, Pass pass) {
    new Sweeper<>(MODEL, DATA, 0, SweepRequest.of(0, seed, List.of()), labels, neighbours)
        .sweep(pass, MODEL.statistics(DATA, labels));
  }

  private static boolean reachesTheOptimum(int seed, double coupling) {
    Labels[] ring = {localOptimum(0, 2), localOptimum(2, 0)};
    for (int pass = 0; pass < 2 * 30; pass++) {
      Labels own = ring[pass % 2];
      Labels other = ring[1 - pass % 2];
      // In a ring of two, the other replica is the neighbour on both sides.
      List<NeighbourCoupling> neighbours =
          Stream.generate(
                  () ->
                      new NeighbourCoupling(
                          other, ContingencyTable.of(own, other, K), Similarity.PURITY))
              .limit(2)
              .toList();
      sweep(own, neighbours, seed, new Pass(pass, 1, coupling, Pass.ITEMS));
    }
    return Stream.of(ring)
        .anyMatch(labels -> Examples.samePartition(polished(labels).toArray(), TRUTH));
  }

  @Test
  void coupledReplicasReachTheGlobalOptimumInClearlyMoreSeeds() {
    assertThat(Examples.samePartition(localOptimum(0, 2).toArray(), TRUTH)).isFalse();
    assertThat(Examples.samePartition(localOptimum(2, 0).toArray(), TRUTH)).isFalse();
    long uncoupled = IntStream.range(0, SEEDS).filter(seed -> reachesTheOptimum(seed, 0)).count();
    long coupled = IntStream.range(0, SEEDS).filter(seed -> reachesTheOptimum(seed, 2)).count();
    // Four standard errors of the difference, at their largest.
    assertThat(coupled - uncoupled).isGreaterThan(28);
  }

  @Test
  void aGraftJoinsTheGoodHalvesOfBoth() {
    Labels[] slots = {localOptimum(0, 2), localOptimum(2, 0)};
    Proposal.Source grafts =
        Proposal.by(
            Move.CLUSTER_GRAFT,
            new RingComparison(
                null,
                0,
                List.of(
                    ContingencyTable.of(slots[0], slots[0], K),
                    ContingencyTable.of(slots[0], slots[1], K)),
                0,
                false));
    long successes =
        IntStream.range(0, GRAFTS)
            .mapToObj(
                seed ->
                    grafts
                        .next(2, RandomStreams.at(seed))
                        .orElseThrow()
                        .edit()
                        .apply(slot -> slots[slot]))
            .filter(labels -> Examples.samePartition(polished(labels).toArray(), TRUTH))
            .count();
    // Refinement gives up after 20 fruitless trials a cluster, and should miss once in 100 at most.
    assertThat(Math.pow(1 - (double) successes / GRAFTS, 20 * K)).isLessThan(0.01);
  }
}
