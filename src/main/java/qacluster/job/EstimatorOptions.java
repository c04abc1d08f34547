package qacluster.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import qacluster.UserError;
import qacluster.ml.QaEstimator;
import qacluster.ml.internal.ModelType;

/**
 * The options that are parameters of an estimator. The estimators alone know the defaults and the
 * ranges, and an option applies to a model if its estimator has the parameter.
 */
record EstimatorOptions(Options options, ModelType model) {
  /** In place of a k. */
  static final int AUTO_K = Integer.MIN_VALUE;

  /** For these, the identity holds the default when nothing is given. */
  private static final List<String> FIXED_DEFAULTS =
      List.of("sweeps", "seed", "method", "schedule");

  private static final List<String> PAPER_OPTIONS =
      List.of("beta0", "r-beta", "r-gamma", "log-gamma0");

  /**
   * A new estimator with the options that were given or inherited; refuses those that do not suit
   * it.
   */
  QaEstimator<?, ?> estimator(int k) {
    QaEstimator<?, ?> estimator = model.newEstimator();
    if (k == AUTO_K) {
      estimator.setAutoK(true);
    } else {
      String fault =
          "--k %s is not valid. Give auto or a number from 2 to 2,000, or to 100,000 for kmeans on points.";
      OptionNames.set(estimator, "k", k, fault.formatted(k));
    }
    requireContext("max-k", k == AUTO_K, "--k auto");
    for (Option option : OptionList.ALL.values()) {
      Object value = options.get(option.name());
      if (option.scope() == Option.Scope.ESTIMATOR && value != null) {
        set(estimator, option, value);
      }
    }
    boolean paper = estimator.getSchedule().equals("paper");
    PAPER_OPTIONS.forEach(option -> requireContext(option, paper, "--schedule paper"));
    requireContext("coupling", estimator.getMethod().equals("qa"), "--method qa");
    return estimator;
  }

  private void set(QaEstimator<?, ?> estimator, Option option, Object given) {
    Param<?> parameter = parameter(estimator, option.name());
    Object value = given instanceof String word ? word.toLowerCase(Locale.ROOT) : given;
    String fault =
        "--%s %s is not valid. %s".formatted(option.name(), Option.text(given), option.help());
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

  /** The settings that decide the result, by option, but for the effort. */
  Map<String, Object> identity(QaEstimator<?, ?> estimator) {
    Map<String, Object> settings = new TreeMap<>();
    Stream.concat(FIXED_DEFAULTS.stream(), options.given(Option.Scope.ESTIMATOR).keySet().stream())
        .filter(name -> !name.equals("checkpoint-seconds") && !name.equals("effort"))
        .forEach(
            name -> settings.put("--" + name, estimator.getOrDefault(parameter(estimator, name))));
    return settings;
  }

  private Param<?> parameter(QaEstimator<?, ?> estimator, String option) {
    return Stream.of(estimator.params())
        .filter(param -> OptionNames.of(param.name()).equals(option))
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(
                    "--%s does not apply to --model %s. Leave it out.".formatted(option, model)));
  }

  private void requireContext(String option, boolean holds, String context) {
    if (options.gives(option) && !holds) {
      throw new UserError("--" + option + " applies only with " + context + ".");
    }
  }
}
