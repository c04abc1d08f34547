package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import qacluster.anneal.Pass;
import qacluster.anneal.search.Annealing.Schedule;
import qacluster.model.AnnealingProfile;
import qacluster.model.Move;
import qacluster.model.TopicObjective;

/**
 * Anneals the priors in place of the temperature. β/m stays 1, the priors that will be learned
 * narrow geometrically from wide ones, and J rises linearly from 0 while the ring lasts. Under wide
 * priors a word changes its topic easily, and yet the topics do not melt.
 */
record NarrowingSchedule(Ring ring, TopicObjective<?> objective) implements Schedule {
  /** The last priors, as a fraction of the first. */
  private static final double NARROWEST = 0.2;

  /** The ring ends this far along the way. By then the topics have formed. */
  private static final double RING_END = 0.45;

  /** J at that point. */
  private static final double COUPLING = 1;

  /**
   * Topics whose priors are learned are judged by prediction and by reading, which cooling harms.
   */
  static boolean suits(
      SearchSettings settings, SearchPlan plan, AnnealingProfile profile, List<Move> moves) {
    return profile.learnsPriors()
        && !plan.wantsLowestEnergy()
        && settings.paper() == null
        && settings.method() != SearchSettings.Method.TEMPERING
        && !moves.contains(Move.BLOCKS);
  }

  @Override
  public List<Pass> advance() {
    SearchState state = ring.state;
    boolean inRing = state.stage == Stage.COUPLE;
    double step = ((inRing ? RING_END : 1) - state.position) / Math.floor(ring.budget.left());
    // A warm start has its topics, and is not to lose them.
    state.priors =
        objective.widePriors(Math.pow(NARROWEST, ring.settings.warm() ? 1 : state.position));
    // Energies under other priors do not compare.
    state.bestEnergy = Double.POSITIVE_INFINITY;
    List<Pass> passes = new ArrayList<>();
    for (int left = ring.batch(); left > 0; left--) {
      state.position += step;
      passes.add(
          ring.nextPass(
              1,
              inRing && ring.isCoupled() ? COUPLING * state.position / RING_END : 0,
              Pass.ITEMS));
    }
    return passes;
  }

  /** A round after the ring has ended. False if there is none left. */
  boolean narrowFurther() {
    if (ring.batch() == 0) {
      return false;
    }
    ring.sweep(ring.learnerRequests(advance()));
    return true;
  }
}
