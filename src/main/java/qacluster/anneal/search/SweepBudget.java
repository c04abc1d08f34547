package qacluster.anneal.search;

import qacluster.model.AnnealingProfile;

/** Divides the sweeps among the phases, and shrinks their number to fit a time limit. */
final class SweepBudget {
  private static final int DESCENT = 2;
private static final double LEARNING_FRACTION = 0.15;
  private static final double CALIBRATION_FRACTION = 0.1;
  private static final int MAX_CALIBRATION = 7;
  private static final double REFINEMENT_FRACTION = 0.6;
  /** The first sweeps gain more in annealing than in refinement. */
private static final int BEFORE_REFINEMENT = 30;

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

  boolean isOnSample() { return settings.isSampled() && state.stage.compareTo(Stage.EXTEND) <= 0; }

boolean isOutOfTime() {
    return settings.timeLimit() > 0 && state.seconds >= settings.timeLimit();
  }

  int total() {
    if (settings.timeLimit() == 0 || isFindingPace()) {
      return settings.sweeps();
    }
    double affordable = Math.max(0, settings.timeLimit() - state.seconds) / state.secondsPerSweep;
if (isOnSample()) {
// The extension and the finishing sweeps cost this many sweeps of the sample.
double finishing = settings.sampleStep() * (1 + settings.finishingSweeps() * (double) settings.finalists() / settings.replicas());
affordable = Math.max(0, affordable - finishing) + settings.finishingSweeps();
}
    return (int) Math.min(settings.sweeps(), state.spent + affordable);
  }

  /** Sweeps that the current phase may still use. */
  double left() {
    double reserved = 0;
    for (Stage later : Stage.values()) {
      reserved += later.compareTo(state.stage) > 0 ? allowance(later) : 0;
    }
    double unreserved = total() - state.spent - reserved;
    double unusedAllowance = allowance(state.stage) - (state.spent - state.spentBeforeStage);
return switch (state.stage) {
      case ANNEAL, REFINE -> unreserved;
// What a sample left unused would cost far more on all the data.
case POLISH -> settings.isSampled() ? Math.min(unreserved, unusedAllowance) : unreserved;
      default ->
          Math.min(unreserved, unusedAllowance);
    };
  }

  /** Fixed priors ask for the lowest energy; learned ones for topics that read and predict well. */
  private double averagingFraction() {
    return profile.learnsPriors() ? LONG_AVERAGING_FRACTION : SHORT_AVERAGING_FRACTION;
  }

  /** Sweeps set aside for a phase. Annealing gets what the others leave. */
  int allowance(Stage stage) {
    if (settings.isSampled() && stage.compareTo(Stage.EXTEND) > 0) { return finishingAllowance(stage); }
int total = Math.max(0, total() - settings.finishingSweeps()); boolean calibrated = settings.paper() == null;
    boolean refines = Refinement.usesSweeps(settings);
    int greedy = calibrated ? Math.min((int) Math.ceil(GREEDY_FRACTION * total), MAX_GREEDY) : 0;
    int refinement = Math.min((int) (REFINEMENT_FRACTION * total), total - Integer.getInteger("pre", BEFORE_REFINEMENT));
    refines &= refinement >= Refinement.MIN_PASSES;
    return switch (stage) {
      case DESCEND -> calibrated && profile.seeded() ? Math.min(total / 4, DESCENT) : 0;
case LEARN -> profile.learnsPriors() ? (int) (Double.parseDouble(System.getProperty("learn", ""+LEARNING_FRACTION)) * total) : 0;
      case CALIBRATE ->
          calibrated || !profile.probabilistic()
              ? Math.min((int) (CALIBRATION_FRACTION * total), Integer.getInteger("cal", MAX_CALIBRATION))
              : 0;
      case SETTLE -> refines ? greedy : 0;
      case REFINE -> refines ? refinement : 0;
      case REHEAT -> refines ? Math.min((int) (REHEATING_FRACTION * total), MAX_REHEATING) : 0;
      case POLISH -> greedy;
      case AVERAGE -> calibrated && profile.averaged() ? (int) (averagingFraction() * total) : 0;
      default -> 0;
    };
  }


private int finishingAllowance(Stage stage) {
int averaging = profile.averaged() ? (int) Math.ceil(LONG_AVERAGING_FRACTION * settings.finishingSweeps()) : 0;
int greedy = profile.averaged() ? 1 : Math.max(settings.finishingSweeps() / 2, Math.min(settings.finishingSweeps(), MAX_GREEDY));
return switch (stage) {
case REHEAT -> settings.finishingSweeps() - greedy - averaging;
case POLISH -> greedy;
case AVERAGE -> averaging;
default -> 0;
};
}
}
