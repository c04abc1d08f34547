package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import qacluster.model.AnnealingProfile;

/**
 * The kinds of search, each as its list of phases for a budget of sweeps.
 *
 * @param relaxesProposals if not, proposals make no pass and need none of the budget
 */
record Phases(
    AnnealingProfile profile, boolean relaxesProposals, boolean shortlisted, boolean narrows) {
  /** A search of so many sweeps can rebuild all that it melts. */
  static final int FULL_HEAT_SWEEPS = 200;

  /** Greedy sweeps from the seeds, so that the result is never worse than their local optimum. */
  private static final int DESCENT = 2;

  private static final double LEARNING_FRACTION = 0.15;

  /** Priors that are learned from fewer sweeps are far off, so a short search gives them more. */
  private static final int USUAL_LEARNING = 15;

  private static final double MAX_LEARNING_FRACTION = 0.4;

  /** Learning lowers a prior slowly, and the topics sharpen as it falls. */
  private static final double LEARNING_AFTER_NARROWING = 0.25;

  /** Greedy sweeps of tokens are dear, and after these few hardly any token moves. */
  private static final int GREEDY_AFTER_NARROWING = 3;

  private static final double CALIBRATION_FRACTION = 0.1;
  private static final int MAX_CALIBRATION = 7;

  /** Most of the gain over plain annealing comes from the moves, so they get most sweeps. */
  private static final double REFINEMENT_FRACTION = 0.6;

  private static final double MIN_REFINEMENT_FRACTION = 0.25;

  /** The first sweeps gain more in annealing than in refinement. */
  private static final int BEFORE_REFINEMENT = 30;

  private static final double REHEATING_FRACTION = 0.07;
  private static final int MAX_REHEATING = 50;
  private static final double GREEDY_FRACTION = 0.025;
  private static final int MAX_GREEDY = 10;

  /** On shortlists. The last sweeps must leave nearly every point at its nearest centre. */
  private static final double SHORTLIST_POLISH_FRACTION = 0.6;

  private static final int MAX_SHORTLIST_POLISH = 20;

  /**
   * Short where the priors are given, which asks for the lowest energy and not for smooth topics.
   */
  private static final double SHORT_AVERAGING_FRACTION = 0.025;

  private static final double LONG_AVERAGING_FRACTION = 0.25;
  private static final double AVERAGING_AFTER_NARROWING = 0.2;

  /** The published schedule. Only a model without a temperature of its own is calibrated. */
  List<Phase> paper(int sweeps) {
    List<Phase> phases =
        new ArrayList<>(List.of(Phase.of(Stage.START, 0), Phase.of(Stage.LEARN, learning(sweeps))));
    if (!profile.probabilistic()) {
      phases.add(Phase.of(Stage.CALIBRATE, calibration(sweeps)));
    }
    phases.addAll(List.of(Phase.withRest(Stage.ANNEAL, 0), Phase.of(Stage.FINISH, 0)));
    return phases;
  }

  /** Fixed priors ask for the lowest energy; learned ones for topics that read and predict well. */
  List<Phase> whole(int sweeps, int anchoring) {
    List<Phase> phases = new ArrayList<>(ring(sweeps));
    phases.addAll(
        List.of(
            Phase.of(
                Stage.REHEAT,
                refinement(sweeps) > 0
                    ? Math.min((int) (REHEATING_FRACTION * sweeps), MAX_REHEATING)
                    : 0),
            Phase.withRest(Stage.POLISH, polish(sweeps)),
            Phase.of(Stage.FINISH, anchoring),
            Phase.of(Stage.AVERAGE, (int) (averaging() * sweeps))));
    return phases;
  }

  private int polish(int sweeps) {
    if (shortlisted) {
      return Math.min(MAX_SHORTLIST_POLISH, (int) Math.ceil(SHORTLIST_POLISH_FRACTION * sweeps));
    }
    return narrows ? Math.min(GREEDY_AFTER_NARROWING, greedy(sweeps)) : greedy(sweeps);
  }

  private double averaging() {
    if (narrows) {
      return AVERAGING_AFTER_NARROWING;
    }
    return !profile.averaged()
        ? 0
        : profile.learnsPriors() ? LONG_AVERAGING_FRACTION : SHORT_AVERAGING_FRACTION;
  }

  /** What the sample leaves unused would cost far more on all the data, and so is not spent. */
  List<Phase> sampled(int sweeps, int finishing) {
    int averaging = profile.averaged() ? (int) Math.ceil(LONG_AVERAGING_FRACTION * finishing) : 0;
    int greedy = profile.averaged() ? 1 : Math.max(finishing / 2, Math.min(finishing, MAX_GREEDY));
    return Stream.concat(
            Stream.concat(ring(sweeps).stream(), Stream.of(Phase.of(Stage.EXTEND, 0)))
                .map(Phase::onTheSample),
            Stream.of(
                Phase.of(Stage.REHEAT, finishing - greedy - averaging),
                Phase.of(Stage.POLISH, greedy),
                Phase.of(Stage.FINISH, 0),
                Phase.of(Stage.AVERAGE, averaging)))
        .toList();
  }

  /** The phases in which every replica takes part. */
  private List<Phase> ring(int sweeps) {
    if (narrows) {
      return List.of(
          Phase.of(Stage.START, 0),
          Phase.of(Stage.COUPLE, (int) (SearchPlan.RING_BEFORE_NARROWING * sweeps)),
          Phase.withRest(Stage.NARROW, 0),
          Phase.of(Stage.LEARN, (int) (LEARNING_AFTER_NARROWING * sweeps)),
          Phase.of(Stage.REFINE, 0));
    }

    return List.of(
        Phase.of(Stage.START, 0),
        Phase.of(
            Stage.DESCEND, profile.seeded() ? Math.min(sweeps / 4, shortlisted ? 0 : DESCENT) : 0),
        Phase.of(Stage.LEARN, learning(sweeps)),
        Phase.of(Stage.CALIBRATE, calibration(sweeps)),
        Phase.withRest(Stage.ANNEAL, 0),
        Phase.of(Stage.SETTLE, refinement(sweeps) > 0 ? greedy(sweeps) : 0),
        Phase.withRest(Stage.REFINE, refinement(sweeps)));
  }

  private static int greedy(int sweeps) {
    return Math.min((int) Math.ceil(GREEDY_FRACTION * sweeps), MAX_GREEDY);
  }

  private int learning(int sweeps) {
    return profile.learnsPriors()
        ? (int)
            Math.max(
                LEARNING_FRACTION * sweeps,
                Math.min(USUAL_LEARNING, MAX_LEARNING_FRACTION * sweeps))
        : 0;
  }

  private int refinement(int sweeps) {
    int share =
        (int)
            Math.min(
                REFINEMENT_FRACTION * sweeps,
                Math.max(MIN_REFINEMENT_FRACTION * sweeps, sweeps - BEFORE_REFINEMENT));
    return relaxesProposals && share >= Refinement.MIN_PASSES ? share : 0;
  }

  /** Random labels need some sweeps before their costs say anything; seeded ones hardly do. */
  private int calibration(int sweeps) {
    int most =
        profile.seeded()
            ? Math.max(1, MAX_CALIBRATION * Math.min(sweeps, FULL_HEAT_SWEEPS) / FULL_HEAT_SWEEPS)
            : MAX_CALIBRATION;
    return Math.min((int) (CALIBRATION_FRACTION * sweeps), most);
  }

  /**
   * One step of a search.
   *
   * @param sweeps set aside for it
   * @param takesRest it may also use what earlier phases left, and what no later one needs
   */
  record Phase(Stage stage, int sweeps, boolean takesRest, boolean onSample) {
    static Phase of(Stage stage, int sweeps) {
      return new Phase(stage, sweeps, false, false);
    }

    static Phase withRest(Stage stage, int sweeps) {
      return new Phase(stage, sweeps, true, false);
    }

    Phase onTheSample() {
      return new Phase(stage, sweeps, takesRest, true);
    }
  }
}
