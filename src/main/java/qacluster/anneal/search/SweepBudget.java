package qacluster.anneal.search;

import java.util.EnumSet;
import qacluster.model.AnnealingProfile;

/** Divides the sweeps among the phases, and shrinks their number to fit a time limit. */
final class SweepBudget {
  private static final int FULL_HEAT_SWEEPS = 200;
  private static final double MIN_HEAT = 0.4;
  private static final int DESCENT = 2;
  private static final double LEARNING_FRACTION = 0.15;

  /** Priors that are learned from fewer sweeps are far off, so a short search gives them more. */
  private static final int USUAL_LEARNING = 15;

  private static final double MAX_LEARNING_FRACTION = 0.4;
  private static final double CALIBRATION_FRACTION = 0.1;
  private static final int MAX_CALIBRATION = 7;
  private static final double REFINEMENT_FRACTION = 0.6;
  private static final double MIN_REFINEMENT_FRACTION = 0.25;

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

  boolean isOnSample() {
    return settings.isSampled() && state.stage.compareTo(Stage.EXTEND) <= 0;
  }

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
      double finishing =
          settings.sampleStep()
              * (1
                  + settings.finishingSweeps()
                      * (double) settings.finalists()
                      / settings.replicas());
      affordable = Math.max(0, affordable - finishing) + settings.finishingSweeps();
    }
    return (int) Math.min(settings.sweeps(), state.spent + affordable);
  }

  /** Refinement may converge at once or use all that it has, so it counts for half. */
  Outlook outlook() {
    double likely = 0;
    if (state.stage.compareTo(Stage.ANNEAL) <= 0) {
      likely = total() - state.spent - allowance(Stage.REFINE) / 2.0;
    } else {
      for (Stage stage : EnumSet.range(state.stage, Stage.DONE)) {
        double used = stage == state.stage ? state.spent - state.spentBeforeStage : 0;
        likely += Math.max(0, allowance(stage) - used) / (stage == Stage.REFINE ? 2 : 1);
      }
    }
    return new Outlook(total(), Math.max(0, likely), isOnSample());
  }

  /** Sweeps that the current phase may still use. */
  double left() {
    double reserved = 0;
    for (Stage later : Stage.values()) {
      reserved += later.compareTo(state.stage) > 0 ? allowance(later) : 0;
    }
    double unreserved = total() - state.spent - reserved;
    // These phases make whole sweeps, which may follow the fractions of refinement.
    double unusedAllowance =
        allowance(state.stage) - Math.rint(state.spent - state.spentBeforeStage);
    return switch (state.stage) {
      case ANNEAL, REFINE -> unreserved;
      // What a sample left unused would cost far more on all the data.
      case POLISH -> settings.isSampled() ? Math.min(unreserved, unusedAllowance) : unreserved;
      default -> Math.min(unreserved, unusedAllowance);
    };
  }

  /** Fixed priors ask for the lowest energy; learned ones for topics that read and predict well. */
  private double averagingFraction() {
    return profile.learnsPriors() ? LONG_AVERAGING_FRACTION : SHORT_AVERAGING_FRACTION;
  }

  /** Sweeps set aside for a phase. Annealing gets what the others leave. */
  int allowance(Stage stage) {
    if (settings.isSampled() && stage.compareTo(Stage.EXTEND) > 0) {
      return finishingAllowance(stage);
    }
    int total = ringSweeps();
    boolean calibrated = settings.paper() == null;
    boolean refines = Refinement.usesSweeps(settings);
    int greedy = calibrated ? Math.min((int) Math.ceil(GREEDY_FRACTION * total), MAX_GREEDY) : 0;
    int refinement = refinement(total);
    refines &= refinement >= Refinement.MIN_PASSES;
    return switch (stage) {
      case DESCEND -> calibrated && profile.seeded() ? Math.min(total / 4, DESCENT) : 0;
      case LEARN -> profile.learnsPriors() ? learning(total) : 0;
      case CALIBRATE -> calibrated || !profile.probabilistic() ? calibration(total) : 0;
      case SETTLE -> refines ? greedy : 0;
      case REFINE -> refines ? refinement : 0;
      case REHEAT -> refines ? Math.min((int) (REHEATING_FRACTION * total), MAX_REHEATING) : 0;
      case POLISH -> greedy;
      case AVERAGE -> calibrated && profile.averaged() ? (int) (averagingFraction() * total) : 0;
      default -> 0;
    };
  }

  private int finishingAllowance(Stage stage) {
    int averaging =
        profile.averaged()
            ? (int) Math.ceil(LONG_AVERAGING_FRACTION * settings.finishingSweeps())
            : 0;
    int greedy =
        profile.averaged()
            ? 1
            : Math.max(
                settings.finishingSweeps() / 2, Math.min(settings.finishingSweeps(), MAX_GREEDY));
    return switch (stage) {
      case REHEAT -> settings.finishingSweeps() - greedy - averaging;
      case POLISH -> greedy;
      case AVERAGE -> averaging;
      default -> 0;
    };
  }

  private static int learning(int total) {
    return (int)
        Math.max(
            LEARNING_FRACTION * total, Math.min(USUAL_LEARNING, MAX_LEARNING_FRACTION * total));
  }

  private static int refinement(int total) {
    return (int)
        Math.min(
            REFINEMENT_FRACTION * total,
            Math.max(MIN_REFINEMENT_FRACTION * total, total - BEFORE_REFINEMENT));
  }

  /** Random labels need some sweeps before their costs say anything; seeded ones hardly do. */
  private int calibration(int total) {
    int most =
        profile.seeded()
            ? Math.max(1, MAX_CALIBRATION * Math.min(total, FULL_HEAT_SWEEPS) / FULL_HEAT_SWEEPS)
            : MAX_CALIBRATION;
    return Math.min((int) (CALIBRATION_FRACTION * total), most);
  }

  /**
   * How far to go from the cold move rate to the hot one. A short search cannot afford to melt its
   * start.
   */
  double heat() {
    if (settings.paper() != null || !(profile.seeded() || profile.learnsPriors())) {
      return 1;
    }
    // What learning leaves is worth less than seeds are.
    double fullHeatSweeps = profile.seeded() ? FULL_HEAT_SWEEPS : FULL_HEAT_SWEEPS / 2.0;
    return Math.max(MIN_HEAT, Math.min(1, ringSweeps() / fullHeatSweeps));
  }

  private int ringSweeps() {
    return Math.max(0, total() - settings.finishingSweeps());
  }
}
