package qacluster.job;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import qacluster.UserError;

/** Puts the library's parameters into the job's terms. */
final class OptionNames {
  /** The options that are not their parameter's own name with dashes. */
  private static final Map<String, String> BY_PARAMETER =
      Map.of(
          "maxIter", "sweeps",
          "betaRate", "r-beta",
          "gammaRate", "r-gamma",
          "distanceMeasure", "distance",
          "docConcentrations", "alphas",
          "docConcentration", "alpha",
          "topicConcentration", "eta",
          "inputCol", "text-column",
          "weightCol", "weight-column",
          "initialCol", "warm-start");

  /** What a job has in place of these parameters. */
  private static final Map<String, String> PHRASES =
      Map.of(
          "inputNames", "a header or --vocabulary",
          "names", "--vocabulary",
          "features", "the features with --ignore-columns");

  /** The library marks each parameter in a message so. A user's own text stands in quotes. */
  private static final Pattern PARAMETER = Pattern.compile("(?<![\\w'])`([a-z]\\w*)`(?![\\w'])");

  private OptionNames() {}

  static String of(String parameter) {
    return BY_PARAMETER.getOrDefault(parameter, dashed(parameter));
  }

  /** Also of a name in snake case, or with the command line's dashes. */
  static String dashed(String name) {
    return StringUtils.removeStart(name, "--")
        .replaceAll("(?<=[a-z])(?=[A-Z])|_", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** A notice or a refusal of the library, naming options. */
  static String translate(String message) {
    return PARAMETER
        .matcher(message)
        .replaceAll(name -> PHRASES.getOrDefault(name.group(1), "--" + of(name.group(1))));
  }

  /** Sets a parameter, or refuses with {@code fault} if the value is out of its range. */
  static void set(Params stage, String parameter, Object value, String fault) {
    Param<Object> param = stage.getParam(parameter);
    if (!(Boolean) param.isValid().apply(value)) {
      throw new UserError(fault);
    }
    stage.set(param, value);
  }
}
