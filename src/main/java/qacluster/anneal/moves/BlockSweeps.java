package qacluster.anneal.moves;

import qacluster.model.AnnealingProfile;

/** Sweeps in which groups of items that share a label draw a new one together. */
record BlockSweeps(AnnealingProfile profile) implements Move {
  @Override
  public String name() {
    return "blocks";
  }

  /** With learned priors, blocks lower the energy by emptying topics. */
  @Override
  public boolean pays(int replicas, boolean openK) {
    return !profile.learnsPriors();
  }

  @Override
  public int blockKinds() {
    return profile.blockKinds();
  }
}
