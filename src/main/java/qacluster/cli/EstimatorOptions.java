package qacluster.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import qacluster.UserError;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModelType;

/**
 * The options that are parameters of an estimator. The estimators alone know the defaults and the
 * ranges, and an option applies to a model if its estimator has the parameter.
 */
final class EstimatorOptions {

  static final String EFFORT = "--effort";

  /** In place of a k. */
  static final int AUTO_K = Integer.MIN_VALUE;

  /** For these, the identity holds the default when nothing is given. */
  private static final List<String> FIXED_DEFAULTS =
      List.of("--sweeps", "--seed", "--method", "--schedule");

  private final List<OptionSpec> modelSpecific = ParameterOptions.derive();
  private List<OptionSpec> options = List.of();

  @Option(
      names = "--max-k",
      paramLabel = "N",
      description = "The most clusters that --k auto may find, from 2 to 2,000. Default: 100.")
  @Nullable Integer maxK;

  @Option(
      names = EFFORT,
      paramLabel = "NAME",
      description =
          "How long to search: quick, normal or thorough. Default: normal, or thorough with --replicas, --sweeps or the paper's schedule.")
  @Nullable String effort;

  @Option(
      names = "--replicas",
      paramLabel = "M",
      description = "Chains that search together, from 1 to 1,000. Default: by --effort.")
  @Nullable Integer replicas;

  @Option(
      names = "--sweeps",
      paramLabel = "N",
      description = "Each replica's whole budget, 1 or more, over all rows. Default: by --effort.")
  @Nullable Integer sweeps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed and shards give the same labels. Default: 1.")
  @Nullable Long seed;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Fit the annealing into this many seconds, above 0.")
  @Nullable Double timeLimit;

  @Option(names = "--method", paramLabel = "NAME", description = "qa (default), sa or tempering.")
  @Nullable String method;

  @Option(
      names = "--schedule",
      paramLabel = "NAME",
      description = "auto (default), which is calibrated on the data, or paper.")
  @Nullable String schedule;

  @Option(
      names = "--beta0",
      paramLabel = "X",
      description = "Paper's schedule: the first beta/m, above 0. Default: 0.2.")
  @Nullable Double beta0;

  @Option(
      names = "--r-beta",
      paramLabel = "X",
      description = "Paper's schedule: the growth of beta per sweep, above 1. Default: 1.02.")
  @Nullable Double betaRate;

  @Option(
      names = "--r-gamma",
      paramLabel = "X",
      description =
          "Paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times --r-beta.")
  @Nullable Double gammaRate;

  @Option(
      names = "--log-gamma0",
      paramLabel = "X",
      description =
          "Paper's schedule: log Gamma at the start. Default: so large that the coupling begins at beta = m.")
  @Nullable Double logGamma0;

  @Option(
      names = "--coupling",
      paramLabel = "NAME",
      description = "How replicas are compared: purity (default) or overlap.")
  @Nullable String coupling;

  @Option(
      names = "--moves",
      paramLabel = "LIST",
      description = "auto (default), none, or some of graft,split-merge,permutation,blocks.")
  @Nullable String moves;

  @Option(
      names = "--exchange-every",
      paramLabel = "N",
      description =
          "Sweeps between exchanges of labels, 1 or more. Default: 1, or up to 10 if sweeps are very short.")
  @Nullable Integer exchangeEvery;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Parts of the data that a replica spans, 1 or more. Default: planned.")
  @Nullable Integer shards;

  @Option(
      names = "--checkpoint-seconds",
      paramLabel = "SECONDS",
      description =
          "The least time between checkpoints, 0 or more. Default: 10, or more if they are slow.")
  @Nullable Double checkpointSeconds;

  @Spec
  void addTo(CommandSpec spec) {
    modelSpecific.forEach(spec::addOption);
    options = spec.options();
  }

  /** A new estimator with the options that were given; refuses those that do not suit it. */
  QaEstimator<?, ?> estimator(QaModelType model, int k) {
    QaEstimator<?, ?> estimator = model.newEstimator();
    if (k == AUTO_K) {
      estimator.setAutoK(true);
    } else {
      OptionNames.set(
          estimator, "k", k, "--k " + k + " is not valid. Give a number from 2 to 2,000, or auto.");
    }
    requireContext("--max-k", maxK, k == AUTO_K, "--k auto");
    for (OptionSpec option : options) {
      if (!option.originalStringValues().isEmpty()) {
        set(estimator, parameter(estimator, option.longestName(), model), option);
      }
    }
    boolean paper = estimator.getSchedule().equals("paper");
    requireContext("--beta0", beta0, paper, "--schedule paper");
    requireContext("--r-beta", betaRate, paper, "--schedule paper");
    requireContext("--r-gamma", gammaRate, paper, "--schedule paper");
    requireContext("--log-gamma0", logGamma0, paper, "--schedule paper");
    requireContext("--coupling", coupling, estimator.getMethod().equals("qa"), "--method qa");
    return estimator;
  }

  private void set(QaEstimator<?, ?> estimator, Param<?> parameter, OptionSpec option) {
    Object value =
        option.getValue() instanceof String word
            ? word.toLowerCase(Locale.ROOT)
            : option.getValue();
    String fault =
        "%s %s is not valid. %s"
            .formatted(
                option.longestName(),
                option.originalStringValues().get(0),
                option.description()[0]);
    // The library reads 0 or -1 as "automatic", which here is said by leaving an option out.
    if (value instanceof Number number
        && !modelSpecific.contains(option)
        && !List.of("--seed", "--log-gamma0").contains(option.longestName())) {
      boolean zeroAllowed = option.longestName().equals("--checkpoint-seconds");
      double amount = number.doubleValue();
      if (!Double.isFinite(amount) || amount < 0 || (amount == 0 && !zeroAllowed)) {
        throw new UserError(fault);
      }
    }
    OptionNames.set(estimator, parameter.name(), value, fault);
  }

  /** Refuses the options that mean nothing for an edge list. */
  void refusePointOptions(String reason) {
    for (OptionSpec option : modelSpecific) {
      if (option.getValue() != null
          && option.description()[0].contains(ParameterOptions.ON_POINTS)) {
        throw new UserError(
            option.longestName() + " does not apply: " + reason + ". Leave it out.");
      }
    }
  }

  boolean gives(String name) {
    return options.stream()
        .anyMatch(
            option ->
                option.longestName().equals(name) && !option.originalStringValues().isEmpty());
  }

  /** Whether no option says how long to search. */
  boolean leavesSearchOpen() {
    return effort == null
        && replicas == null
        && sweeps == null
        && !"paper".equalsIgnoreCase(schedule);
  }

  /** Unless the search is thorough: the effort, and whether it sizes the sweeps. */
  Optional<String> shortenedSearch() {
    String chosen =
        effort != null
            ? effort.toLowerCase(Locale.ROOT)
            : leavesSearchOpen() ? "normal" : "thorough";
    return chosen.equals("thorough")
        ? Optional.empty()
        : Optional.of(sweeps == null ? chosen : chosen + " with given sweeps");
  }

  /** The settings that decide the result, by option, but for {@link #shortenedSearch}. */
  Map<String, Object> identity(QaModelType model, int k) {
    QaEstimator<?, ?> estimator = estimator(model, k);
    Map<String, Object> settings = new TreeMap<>();
    for (OptionSpec option : options) {
      String name = option.longestName();
      if (!option.originalStringValues().isEmpty() || FIXED_DEFAULTS.contains(name)) {
        settings.put(name, estimator.getOrDefault(parameter(estimator, name, model)));
      }
    }
    settings.remove("--checkpoint-seconds");
    settings.remove(EFFORT);
    return settings;
  }

  private static Param<?> parameter(QaEstimator<?, ?> estimator, String option, QaModelType model) {
    return Stream.of(estimator.params())
        .filter(param -> OptionNames.of(param.name()).equals(option))
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(option + " does not apply to --model " + model + ". Leave it out."));
  }

  private static void requireContext(
      String option, @Nullable Object value, boolean holds, String context) {
    if (value != null && !holds) {
      throw new UserError(option + " applies only with " + context + ".");
    }
  }
}
