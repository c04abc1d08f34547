package qacluster.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import qacluster.UserError;
import qacluster.ml.QaEstimator;
import qacluster.ml.internal.ModelType;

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

  private static final List<String> PAPER_OPTIONS =
      List.of("--beta0", "--r-beta", "--r-gamma", "--log-gamma0");
  private static final List<String> POINT_OPTIONS = List.of("--distance", "--neighbors");

  final List<OptionSpec> options = ParameterOptions.derive();

  @Spec
  void addTo(CommandSpec spec) {
    options.forEach(spec::addOption);
  }

  /**
   * A new estimator with the options that were given or inherited; refuses those that do not suit
   * it.
   */
  QaEstimator<?, ?> estimator(ModelType model, int k) {
    QaEstimator<?, ?> estimator = model.newEstimator();
    if (k == AUTO_K) {
      estimator.setAutoK(true);
    } else {
      String fault =
          "--k "
              + k
              + " is not valid. Give auto or a number from 2 to 2,000, or to 100,000 for kmeans on points.";
      OptionNames.set(estimator, "k", k, fault);
    }
    requireContext("--max-k", k == AUTO_K, "--k auto");
    for (OptionSpec option : options) {
      if (option.getValue() != null) {
        set(estimator, parameter(estimator, option.longestName(), model), option);
      }
    }
    boolean paper = estimator.getSchedule().equals("paper");
    PAPER_OPTIONS.forEach(option -> requireContext(option, paper, "--schedule paper"));
    requireContext("--coupling", estimator.getMethod().equals("qa"), "--method qa");
    return estimator;
  }

  private static void set(QaEstimator<?, ?> estimator, Param<?> parameter, OptionSpec option) {
    Object value =
        option.getValue() instanceof String word
            ? word.toLowerCase(Locale.ROOT)
            : option.getValue();
    String fault =
        "%s %s is not valid. %s"
            .formatted(
                option.longestName(),
                option.originalStringValues().stream().findFirst().orElse(String.valueOf(value)),
                option.description()[0]);
    // The library reads 0 or -1 as "automatic", which here is said by leaving an option out.
    if (value instanceof Number number
        && ParameterOptions.SHARED.contains(parameter.name())
        && estimator.hasDefault(parameter)) {
      double unset = ((Number) estimator.getOrDefault(parameter)).doubleValue();
      double amount = number.doubleValue();
      if (unset <= 0 && (!Double.isFinite(amount) || amount < 0 || amount == unset)) {
        throw new UserError(fault);
      }
    }
    OptionNames.set(estimator, parameter.name(), value, fault);
  }

  /** Refuses the options that mean nothing for an edge list. */
  void refusePointOptions(String reason) {
    for (String option : POINT_OPTIONS) {
      if (gives(option)) {
        throw new UserError(option + " does not apply: " + reason + ". Leave it out.");
      }
    }
  }

  private boolean gives(String name) {
    return options.stream()
        .anyMatch(
            option ->
                option.longestName().equals(name) && !option.originalStringValues().isEmpty());
  }

  /** The settings that decide the result, by option, but for the effort. */
  Map<String, Object> identity(QaEstimator<?, ?> estimator, ModelType model) {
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

  private static Param<?> parameter(QaEstimator<?, ?> estimator, String option, ModelType model) {
    return Stream.of(estimator.params())
        .filter(param -> OptionNames.of(param.name()).equals(option))
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(option + " does not apply to --model " + model + ". Leave it out."));
  }

  private void requireContext(String option, boolean holds, String context) {
    if (gives(option) && !holds) {
      throw new UserError(option + " applies only with " + context + ".");
    }
  }
}
