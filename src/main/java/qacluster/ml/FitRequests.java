package qacluster.ml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.anneal.PaperSchedule;
import qacluster.anneal.Similarity;
import qacluster.anneal.search.EarlierClusters;
import qacluster.anneal.search.SearchSettings;
import qacluster.engine.FitOutcome;
import qacluster.engine.FitRequest;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Planner.PlanRequest;
import qacluster.fit.KChoice;
import qacluster.ml.internal.ParamValues;
import qacluster.model.Move;

/** Checks a stage's parameters against each other, and puts them into the engine's terms. */
final class FitRequests {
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

  static FitRequest of(QaParams stage, KChoice choice, @Nullable EarlierClusters earlier) {
    PaperSchedule paper = paperSchedule(stage);
    Map<String, Object> identity = ParamValues.of(stage);
    identity.keySet().removeIf(INCIDENTAL.asMatchPredicate());
    identity.remove("effort");
    identity.put("k", choice.labels());
    identity.putAll(choice.settings());
    LATER_DEFAULTS.forEach(identity::remove);
    String name = stage.getClass().getSimpleName() + identity;
    Effort effort = effort(stage);
    boolean fixedSweeps = stage.isSet(stage.maxIter());
    return new FitRequest(
        choice.labels(),
        new PlanRequest(
            effort,
            stage.getReplicas(),
            stage.getMaxIter(),
            fixedSweeps,
            stage.getShards(),
            paper != null && stage.getExchangeEvery() == 0 ? 1 : stage.getExchangeEvery()),
        new SearchSettings(
            stage.getSeed(),
            SearchSettings.Method.valueOf(constant(stage.getMethod())),
            paper,
            Similarity.valueOf(constant(stage.getCoupling())),
            stage.getMoves(),
            stage.getTimeLimit(),
            stage.getInitialCol().isEmpty()
                ? SearchSettings.Start.NONE
                : stage.getAutoK() ? SearchSettings.Start.NUMBERING : SearchSettings.Start.WARM,
            stage.getAutoK() ? null : earlier,
            choice.open()),
        effort == Effort.THOROUGH ? name : name + effort + fixedSweeps,
        Optional.of(stage.getCheckpointDir()).filter(dir -> !dir.isEmpty()),
        stage.getCheckpointSeconds() < 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(stage.getCheckpointSeconds()));
  }

  /**
   * Given replicas or sweeps, and the paper's schedule, mean what they did before there were
   * efforts.
   */
  static Effort effort(QaParams stage) {
    if (stage.isSet(stage.effort())) {
      return Effort.valueOf(constant(stage.getEffort()));
    }
    return stage.getSchedule().equals("paper")
            || stage.getReplicas() > 0
            || stage.isSet(stage.maxIter())
        ? Effort.THOROUGH
        : Effort.NORMAL;
  }

  private static @Nullable PaperSchedule paperSchedule(QaParams stage) {
    if (!stage.getSchedule().equals("paper")) {
      if (stage.isSet(stage.beta0())
          || stage.isSet(stage.betaRate())
          || stage.isSet(stage.gammaRate())
          || stage.isSet(stage.logGamma0())) {
        throw new UserError(
            "`beta0`, `logGamma0`, `betaRate` and `gammaRate` belong to the paper's schedule. Set `schedule` to paper, or leave them unset.");
      }
      return null;
    }
    if (effort(stage) != Effort.THOROUGH) {
      throw new UserError(
          "The paper's schedule has its own pace, which no effort shortens. Leave `effort` unset.");
    }
    if (stage.getMethod().equals("tempering")
        || !Set.of("auto", "none").contains(stage.getMoves())) {
      throw new UserError(
          "The paper's schedule has no tempering and no added moves. Set `schedule` to auto to use them.");
    }
    if (stage.getGammaRate() != 0 && stage.getGammaRate() <= 1) {
      throw new UserError(
          "`gammaRate` is "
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

  /** Writes what was chosen for the automatic parameters into the model. */
  static void recordChoices(QaParams model, FitOutcome<?> fitted) {
    model.set(model.replicas(), fitted.plan().replicas());
    model.set(model.effort(), fitted.plan().effort().name().toLowerCase(Locale.ROOT));
    model.set(model.maxIter(), fitted.plan().sweeps());
    model.set(model.shards(), fitted.plan().shards());
    model.set(model.exchangeEvery(), fitted.plan().exchangeEvery());
    List<Move> moves =
        fitted
            .settings()
            .moves(
                fitted.plan().profileOf(fitted.objective()),
                fitted.plan().replicas(),
                fitted.objective().k());
    model.set(model.moves(), moves.isEmpty() ? "none" : Move.words(moves));
    PaperSchedule paper = fitted.settings().paper();
    if (paper != null) {
      model.set(model.gammaRate(), paper.gammaRate());
    }
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
