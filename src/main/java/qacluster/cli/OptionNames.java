package qacluster.cli;

import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import qacluster.UserError;

/** Puts the library's parameters into the command line's terms: in options, and in messages. */
final class OptionNames {
  /** The options that are not their parameter's own name with dashes. */
  private static final Map<String, String> BY_PARAMETER =
      Map.of(
          "maxIter",
          "--sweeps",
          "betaRate",
          "--r-beta",
          "gammaRate",
          "--r-gamma",
          "distanceMeasure",
          "--distance",
          "docConcentrations",
          "--alphas",
          "docConcentration",
          "--alpha",
          "topicConcentration",
          "--eta");

  /** Only by its place in a sentence is a parameter told from a user's column or word. */
  private static final Pattern PARAMETER =
      Pattern.compile(
          "`(k|maxK|effort|replicas|maxIter|betaRate|eta|pca|logColumns|stopWords|minDF|maxDF|maxWords|outliers|dropFragments|neighbors|docPrior|docConcentration)`|(?<=^|Set |Leave )(effort|moves|shards|schedule|covariance|gammaRate|varianceFloor|docConcentrations)\\b");

  /** Remedies that take other steps on the command line. */
  private static final Map<String, String> REMEDIES =
      Map.of(
          "after PCA",
          "with --pca",
          "Check `inputCol`",
          "Check --text-column",
          "with `inputNames`",
          "with a header or --vocabulary",
          "with `names` in its QaColumns",
          "with --vocabulary",
          "out of `features`",
          "out with --ignore-columns");

  private OptionNames() {}

  static String of(String parameter) {
    return BY_PARAMETER.getOrDefault(parameter, dashed(parameter));
  }

  static String dashed(String parameter) {
    return "--" + parameter.replaceAll("([a-z])([A-Z])", "$1-$2").toLowerCase(Locale.ROOT);
  }

  /** A notice or a refusal of the library, naming options. */
  static String translate(String message) {
    String text = PARAMETER.matcher(message).replaceAll(name -> of(name.group().replace("`", "")));
    for (Map.Entry<String, String> remedy : REMEDIES.entrySet()) {
      text = text.replace(remedy.getKey(), remedy.getValue());
    }
    return text;
  }

  /** Calls the library and translates its refusals. Any other exception is a bug, and passes. */
  static <T> T translating(Supplier<T> call) {
    try {
      return call.get();
    } catch (UserError refusal) {
      throw new UserError(translate(String.valueOf(refusal.getMessage())), refusal);
    }
  }

  /** Sets a parameter, or refuses with {@code fault} if the value is out of its range. */
  static void set(Params stage, String parameter, Object value, String fault) {
    Param<Object> param = stage.getParam(parameter);
    if (!(Boolean) translating(() -> param.isValid().apply(value))) {
      throw new UserError(fault);
    }
    stage.set(param, value);
  }
}
