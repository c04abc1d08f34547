package qacluster.anneal.search;

import qacluster.model.AnnealingProfile;
import qacluster.model.Objective;

/** How much searching a fit does. */
public interface SearchPlan {
  /**
   * Of the sweeps of a search that narrows its priors. Longer coupling acts like cooling, and the
   * topics predict worse.
   */
  double RING_BEFORE_NARROWING = 0.25;

  int replicas();

  /** Each replica's whole budget, the finishing sweeps included. */
  int sweeps();

  /** The best replicas, which alone go on after refinement. */
  int finalists();

  /** The search begins on one row in so many; 1 for all. */
  int sampleStep();

  /** Of the budget, those on all the data after a sample. */
  int finishingSweeps();

  /** Sweeps between exchanges. */
  int exchangeEvery();

  int maxRefinementRounds();

  /** Whether the lowest energy is wanted even where the priors are learned. */
  boolean wantsLowestEnergy();

  /** Whether a sweep weighs only a few candidates for each item. */
  default boolean shortlisted() {
    return false;
  }

  /** The model as this search sees it. */
  default AnnealingProfile profileOf(Objective<?> model) {
    return shortlisted() ? AnnealingProfile.ON_SHORTLISTS : model.profile();
  }
}
