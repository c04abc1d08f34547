package qacluster.ml.internal;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Similarity;
import qacluster.anneal.moves.Move;
import qacluster.anneal.search.SearchSettings;
import qacluster.engine.FitOutcome;
import qacluster.engine.FitRequest;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Plan;
import qacluster.engine.plan.PlanWishes;
import qacluster.ml.QaParams;
import qacluster.model.AnnealingProfile;

/** Checks a stage's parameters against each other, and puts them into the engine's terms. */
public final class FitRequests {
  /** The ratio of r_Γ to r_β that section 4.3 recommends. */
  private static final double GAMMA_RATE_FACTOR = 1.05;

  /** Parameters that cannot change a result. Column contents are part of the data's checksum. */
  private static final Pattern INCIDENTAL = Pattern.compile("checkpoint.*|.*Col|vocabulary");

  /** The first release lacked these parameters, and its checkpoints stay valid at these values. */
  private static final Map<String, Object> LATER_DEFAULTS =
      Map.of(
          "distanceMeasure",
          "euclidean",
          "outliers",
          0.0,
          "dropFragments",
          false,
          "docPrior",
          "symmetric",
          "autoK",
          false,
          "maxK",
          100);

  private FitRequests() {}

  /** With {@code openK}, k is only the number of labels that the search may use. */
  public static FitRequest of(QaParams stage, boolean openK) {
    PaperSchedule paper = paperSchedule(stage);
    Map<String, Object> identity = ParamValues.of(stage);
    identity.keySet().removeIf(INCIDENTAL.asMatchPredicate());
    identity.remove("effort");
    identity.put("k", stage.getK());
    LATER_DEFAULTS.forEach(identity::remove);
    String name = stage.getClass().getSimpleName() + identity;
    Effort effort = effort(stage);
    boolean fixedSweeps = stage.isSet(stage.maxIter());
    return new FitRequest(
        stage.getK(),
        stage.getSeed(),
        new PlanWishes(
            effort,
            stage.getReplicas(),
            stage.getMaxIter(),
            fixedSweeps,
            stage.getShards(),
            paper != null && stage.getExchangeEvery() == 0 ? 1 : stage.getExchangeEvery()),
        effort == Effort.THOROUGH ? name : name + effort + fixedSweeps,
        Optional.of(name).filter(unused -> !stage.isSet(stage.effort())),
        Optional.of(stage.getCheckpointDir()).filter(dir -> !dir.isEmpty()),
        stage.getCheckpointSeconds() < 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(stage.getCheckpointSeconds()),
        (plan, profile) ->
            new SearchSettings(
                plan.replicas(),
                plan.size().sweeps(),
                plan.size().finalists(),
                plan.size().sampleStep(),
                plan.size().finishingSweeps(),
                plan.size().maxRefinementRounds(),
                stage.getSeed(),
                SearchSettings.Method.valueOf(constant(stage.getMethod())),
                paper,
                Similarity.valueOf(constant(stage.getCoupling())),
                moves(stage, plan, profile, openK),
                plan.exchangeEvery(),
                stage.getTimeLimit(),
                stage.getInitialCol().isEmpty()
                    ? SearchSettings.Start.NONE
                    : stage.getAutoK() ? SearchSettings.Start.NUMBERING : SearchSettings.Start.WARM,
                openK));
  }

  /**
   * Given replicas or sweeps, and the paper's schedule, mean what they did before there were
   * efforts.
   */
  private static Effort effort(QaParams stage) {
    boolean paper = stage.getSchedule().equals("paper");
    if (!stage.isSet(stage.effort())) {
      return paper || stage.getReplicas() > 0 || stage.isSet(stage.maxIter())
          ? Effort.THOROUGH
          : Effort.NORMAL;
    }
    if (paper && !stage.getEffort().equals("thorough")) {
      throw new UserError(
          "The paper's schedule has its own pace, which no effort shortens. Leave effort unset.");
    }
    return Effort.valueOf(constant(stage.getEffort()));
  }

  private static @Nullable PaperSchedule paperSchedule(QaParams stage) {
    if (!stage.getSchedule().equals("paper")) {
      if (stage.isSet(stage.beta0())
          || stage.isSet(stage.betaRate())
          || stage.isSet(stage.gammaRate())
          || stage.isSet(stage.logGamma0())) {
        throw new UserError(
            "beta0, logGamma0 and the two rates belong to the paper's schedule. Set schedule to paper, or leave them unset.");
      }
      return null;
    }
    if (stage.getMethod().equals("tempering")
        || !Set.of("auto", "none").contains(stage.getMoves())) {
      throw new UserError(
          "The paper's schedule has no tempering and no added moves. Set schedule to auto to use them.");
    }
    if (stage.getGammaRate() != 0 && stage.getGammaRate() <= 1) {
      throw new UserError(
          "gammaRate is "
              + stage.getGammaRate()
              + ", so the field would never decay. Give a value above 1.");
    }
    double gammaRate =
        stage.getGammaRate() == 0 ? GAMMA_RATE_FACTOR * stage.getBetaRate() : stage.getGammaRate();
    return new PaperSchedule(
        stage.getBeta0(),
        stage.getBetaRate(),
        gammaRate,
        stage.isSet(stage.logGamma0())
            ? OptionalDouble.of(stage.getLogGamma0())
            : OptionalDouble.empty());
  }

  private static List<Move> moves(
      QaParams stage, Plan plan, AnnealingProfile profile, boolean openK) {
    List<Move> suitable = Move.offeredBy(profile);
    if (stage.getMoves().equals("auto")) {
      boolean everythingThatHelps =
          stage.getK() > 1 && stage.getMethod().equals("qa") && stage.getSchedule().equals("auto");
      return suitable.stream()
          .filter(move -> everythingThatHelps && move.pays(plan.replicas(), openK))
          .toList();
    }
    Set<Move> moves = new HashSet<>();
    for (String word :
        stage.getMoves().equals("none") ? new String[0] : stage.getMoves().split(",", -1)) {
      moves.add(
          suitable.stream()
              .filter(move -> move.name().equals(word.strip()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new UserError(
                          "moves names '"
                              + word
                              + "', which this model lacks. Give auto, none or any of: "
                              + names(suitable)
                              + ".")));
    }
    // One cluster leaves nothing to move.
    return suitable.stream().filter(move -> moves.contains(move) && stage.getK() > 1).toList();
  }

  /** Writes what was chosen for the automatic parameters into the model. */
  public static void recordChoices(QaParams model, FitOutcome<?> fitted) {
    model.set(model.replicas(), fitted.plan().replicas());
    model.set(model.effort(), fitted.plan().size().effort().name().toLowerCase(Locale.ROOT));
    model.set(model.maxIter(), fitted.plan().size().sweeps());
    model.set(model.shards(), fitted.plan().shards());
    model.set(model.exchangeEvery(), fitted.plan().exchangeEvery());
    List<Move> moves = fitted.settings().moves();
    model.set(model.moves(), moves.isEmpty() ? "none" : names(moves));
    PaperSchedule paper = fitted.settings().paper();
    if (paper != null) {
      model.set(model.gammaRate(), paper.gammaRate());
    }
  }

  private static String names(Collection<Move> moves) {
    return moves.stream().map(Move::name).collect(Collectors.joining(","));
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
