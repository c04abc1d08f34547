package qacluster.anneal.search;

import java.util.List;
import qacluster.anneal.search.Phases.Phase;
import qacluster.anneal.search.Search.Outlook;
import qacluster.model.AnnealingProfile;

/** Says where a search stands in its phases, whose sweeps shrink to fit a time limit. */
record SweepBudget(SearchSettings settings, SearchPlan plan, SearchState state, Phases kinds) {
  /** Even the shortest search begins this far up the window; see {@link #heat}. */
  private static final double MIN_HEAT = 0.4;

  private static final int WARM_UP_PASSES = 3;

  /** The present phase and those after it, of a search of so many sweeps. */
  private List<Phase> ahead(int total) {
    List<Phase> all =
        settings.paper() != null
            ? kinds.paper(total)
            : plan.sampleStep() == 1
                ? kinds.whole(total, Anchoring.passes(settings, plan, total))
                : kinds.sampled(ringSweeps(total), plan.finishingSweeps());
    return all.stream().filter(phase -> phase.stage().compareTo(state.stage) >= 0).toList();
  }

  /** Where the search goes on: the state's stage, or the next one that it has. */
  Stage stage() {
    return ahead(plan.sweeps()).stream().map(Phase::stage).findFirst().orElse(Stage.DONE);
  }

  /** The first sweeps run before the kernels are compiled, and say little about the rest. */
  boolean isFindingPace() {
    return state.secondsPerSweep == 0
        || (state.passes < WARM_UP_PASSES && state.seconds < settings.timeLimit() / 2);
  }

  boolean isOnSample() {
    return ahead(plan.sweeps()).stream().anyMatch(Phase::onSample);
  }

  boolean isOutOfTime() {
    return settings.timeLimit() > 0 && state.seconds >= settings.timeLimit();
  }

  int total() {
    if (settings.timeLimit() == 0 || isFindingPace()) {
      return plan.sweeps();
    }
    double affordable = Math.max(0, settings.timeLimit() - state.seconds) / state.secondsPerSweep;
    if (isOnSample()) {
      // The extension and the finishing sweeps cost this many sweeps of the sample.
      double finishing =
          plan.sampleStep()
              * (1 + plan.finishingSweeps() * (double) plan.finalists() / plan.replicas());
      affordable = Math.max(0, affordable - finishing) + plan.finishingSweeps();
    }
    return (int) Math.min(plan.sweeps(), state.spent + affordable);
  }

  /** Refinement may converge at once or use all that it has, so it counts for half. */
  Outlook outlook() {
    boolean annealed = state.stage.compareTo(Stage.ANNEAL) > 0;
    double likely = annealed ? 0 : total() - state.spent;
    for (Phase phase : ahead(total())) {
      double used = phase.stage() == state.stage ? state.spent - state.spentBeforeStage : 0;
      double unused = Math.max(0, phase.sweeps() - used);
      likely += (annealed ? unused : 0) - (phase.stage() == Stage.REFINE ? unused / 2 : 0);
    }
    return new Outlook(total(), Math.max(0, likely), isOnSample());
  }

  /** Sweeps that the present phase may still use. */
  double left() {
    List<Phase> phases = ahead(total());
    double unreserved =
        total() - state.spent - phases.stream().skip(1).mapToInt(Phase::sweeps).sum();
    // The others make whole sweeps, which may follow the fractions of refinement.
    return phases.get(0).takesRest()
        ? unreserved
        : Math.min(unreserved, allowance() - Math.rint(state.spent - state.spentBeforeStage));
  }

  /** Sweeps set aside for the present phase. */
  int allowance() {
    return ahead(total()).get(0).sweeps();
  }

  /**
   * How far to go from the cold move rate to the hot one. A short search cannot afford to melt its
   * start.
   */
  double heat() {
    AnnealingProfile profile = kinds.profile();
    if (settings.paper() != null || !(profile.seeded() || profile.learnsPriors())) {
      return 1;
    }
    // What learning leaves is worth less than seeds are.
    double fullHeatSweeps = Phases.FULL_HEAT_SWEEPS / (profile.seeded() ? 1.0 : 2.0);
    return Math.max(MIN_HEAT, Math.min(1, ringSweeps(total()) / fullHeatSweeps));
  }

  private int ringSweeps(int total) {
    return Math.max(0, total - plan.finishingSweeps());
  }
}
