package qacluster.anneal.search;

import qacluster.model.AnnealingProfile;

/** Divides the sweeps among the phases, and shrinks their number to fit a time limit. */
final class SweepBudget {
  private static final double LEARNING_FRACTION = 0.15;
  private static final double CALIBRATION_FRACTION = 0.1;
  private static final int MAX_CALIBRATION = 7;
  private static final double REFINEMENT_FRACTION = 0.6;
  private static final double REHEATING_FRACTION = 0.07;
  private static final int MAX_REHEATING = 50;
  private static final double GREEDY_FRACTION = 0.025;
  private static final int MAX_GREEDY = 10;
  private static final int WARM_UP_PASSES = 3;
  private static final double SHORT_AVERAGING_FRACTION = 0.025;
  private static final double LONG_AVERAGING_FRACTION = 0.25;

  private final SearchSettings settings;
  private final AnnealingProfile profile;
  private final SearchState state;

  SweepBudget(SearchSettings settings, AnnealingProfile profile, SearchState state) {
    this.settings = settings;
    this.profile = profile;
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
  private double averagingFraction() {
    return profile.learnsPriors() ? LONG_AVERAGING_FRACTION : SHORT_AVERAGING_FRACTION;
  }

  /** Sweeps set aside for a phase. Annealing gets what the others leave. */
  int allowance(Stage stage) {
    int total = total();
    boolean calibrated = settings.paper() == null;
    boolean refines = Refinement.usesSweeps(settings);
    int greedy = calibrated ? Math.min((int) Math.ceil(GREEDY_FRACTION * total), MAX_GREEDY) : 0;
    int refinement = (int) (REFINEMENT_FRACTION * total);
    refines &= refinement >= Refinement.MIN_PASSES;
    return switch (stage) {
      case LEARN -> profile.learnsPriors() ? (int) (LEARNING_FRACTION * total) : 0;
      case CALIBRATE ->
          calibrated || !profile.probabilistic()
              ? Math.min((int) (CALIBRATION_FRACTION * total), MAX_CALIBRATION)
              : 0;
      case SETTLE -> refines ? greedy : 0;
      case REFINE -> refines ? refinement : 0;
      case REHEAT -> refines ? Math.min((int) (REHEATING_FRACTION * total), MAX_REHEATING) : 0;
      case POLISH -> greedy;
      case AVERAGE -> calibrated && profile.averaged() ? (int) (averagingFraction() * total) : 0;
      default -> 0;
    };
  }
}
