package qacluster.job;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.ml.QaKMeansParams;
import qacluster.ml.internal.ModelType;
import qacluster.result.TableFormat;

/**
 * What the options say of the assignments.
 *
 * @param largest how many of a row's largest probabilities or topic shares are written
 */
record OutputSettings(TableFormat format, int largest, boolean distances, boolean byCluster)
    implements Serializable {
  static final int ALL = Integer.MAX_VALUE;

  static void requireDistances(Options options, ModelType model) {
    if (options.isOn("distances") && !(model.newEstimator() instanceof QaKMeansParams)) {
      throw new UserError("--distances is for kmeans, and --model is " + model + ". Leave it out.");
    }
  }

  /** The {@code model} is null while it is unknown. */
  static OutputSettings of(Options options, @Nullable ModelType model, RunLog log) {
    if (model != null) {
      requireDistances(options, model);
    }
    int largest = largest(options.get("memberships", "all"));
    if (largest != ALL && model != null && model.memberships() == ModelType.Memberships.NONE) {
      log.notice("--memberships changes nothing for " + model + ", which gives no probabilities.");
      largest = ALL;
    }
    return new OutputSettings(
        Options.choice("output-format", options.get("output-format", "csv"), TableFormat.values()),
        largest,
        options.isOn("distances"),
        options.isOn("partition-by-cluster"));
  }

  private static int largest(String text) {
    if (text.matches("[1-9]\\d{0,8}")) {
      return Integer.parseInt(text);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "all" -> ALL;
      case "none" -> 0;
      default ->
          throw new UserError(
              "--memberships %s is not valid. Give all, none, or how many of each row's largest to keep."
                  .formatted(text));
    };
  }

  /** As the option spells it. */
  String memberships() {
    return largest == ALL ? "all" : largest == 0 ? "none" : Integer.toString(largest);
  }

  SummaryParts.Output recorded() {
    return new SummaryParts.Output(format.toString(), memberships(), distances, byCluster);
  }
}
