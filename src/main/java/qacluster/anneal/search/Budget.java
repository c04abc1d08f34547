package qacluster.anneal.search;

import qacluster.model.AnnealingProfile;

/** Divides the sweeps among the phases, and shrinks their number to fit a time limit. */
final class Budget {
  private static final double LEARNING_SHARE = 0.15;
  private static final double CALIBRATION_SHARE = 0.1;
  private static final int MAX_CALIBRATION = 7;
  private static final double REFINEMENT_SHARE = 0.6;
  private static final double REHEATING_SHARE = 0.07;
  private static final int MAX_REHEATING = 50;
  private static final double GREEDY_SHARE = 0.025;
  private static final int MAX_GREEDY = 10;
  private static final int WARM_UP_PASSES = 3;
  private static final double SHORT_AVERAGING_SHARE = 0.025;
  private static final double LONG_AVERAGING_SHARE = 0.25;

  private final SearchSettings settings;
  private final AnnealingProfile traits;
  private final SearchState state;

  Budget(SearchSettings settings, AnnealingProfile traits, SearchState state) {
    this.settings = settings;
    this.traits = traits;
    this.state = state;
  }

  /** The first sweeps run before the kernels are compiled, and say little about the rest. */
  boolean isFindingPace() {
    return state.secondsPerSweep == 0
        || (state.passes < WARM_UP_PASSES && state.seconds < settings.timeLimit() / 2);
  }

  boolean isOutOfTime() {
    return settings.timeLimit() > 0 && state.seconds >= settings.timeLimit();
  }

  int total() {
    if (settings.timeLimit() == 0 || isFindingPace()) {
      return settings.sweeps();
    }
    double affordable = Math.max(0, settings.timeLimit() - state.seconds) / state.secondsPerSweep;
    return (int) Math.min(settings.sweeps(), state.spent + affordable);
  }

  /** Sweeps that the current phase may still use. */
  double left() {
    double reserved = 0;
    for (Stage later : Stage.values()) {
      reserved += later.compareTo(state.stage) > 0 ? allowance(later) : 0;
    }
    double unreserved = total() - state.spent - reserved;
    return switch (state.stage) {
      case ANNEAL, REFINE, POLISH -> unreserved;
      default ->
          Math.min(unreserved, allowance(state.stage) - (state.spent - state.spentBeforeStage));
    };
  }

  /** Fixed priors ask for the lowest energy; learned ones for topics that read and predict well. */
  private double averagingShare() {
    return traits.learnsPriors() ? LONG_AVERAGING_SHARE : SHORT_AVERAGING_SHARE;
  }

  /** Sweeps set aside for a phase. Annealing gets what the others leave. */
  int allowance(Stage stage) {
    int total = total();
    boolean calibrated = settings.paper() == null;
    boolean refines = traits.mixture() && settings.movesClusters();
    int greedy = calibrated ? Math.min((int) Math.ceil(GREEDY_SHARE * total), MAX_GREEDY) : 0;
    int refinement = (int) (REFINEMENT_SHARE * total);
    refines &= refinement >= Refinement.MIN_PASSES;
    return switch (stage) {
      case LEARN -> traits.learnsPriors() ? (int) (LEARNING_SHARE * total) : 0;
      case CALIBRATE ->
          calibrated || !traits.probabilistic()
              ? Math.min((int) (CALIBRATION_SHARE * total), MAX_CALIBRATION)
              : 0;
      case SETTLE -> refines ? greedy : 0;
      case REFINE -> refines ? refinement : 0;
      case REHEAT -> refines ? Math.min((int) (REHEATING_SHARE * total), MAX_REHEATING) : 0;
      case POLISH -> greedy;
      case AVERAGE -> calibrated && traits.averaged() ? (int) (averagingShare() * total) : 0;
      default -> 0;
    };
  }
}
