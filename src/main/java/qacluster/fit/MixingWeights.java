package qacluster.fit;

import java.util.Arrays;
import qacluster.ml.internal.ModelData;

/** The weights by which a mixture scores a row. */
public final class MixingWeights {
  /** What the fit's energy gave each cluster beside its density, up to a constant. */
  public static final String LOG_PRIORS = "logPriors";

  private MixingWeights() {}

  /** Models before format 3 have only their sizes. An empty cluster is never predicted. */
  public static double[] logs(ModelData saved) {
    double[] sizes = saved.numbers("sizes");
    double[] logs = saved.numbers(LOG_PRIORS).clone();
    if (logs.length == 0) {
      return Arrays.stream(Probabilities.normalized(sizes)).map(Math::log).toArray();
    }
    Arrays.setAll(logs, c -> sizes[c] > 0 ? logs[c] : Double.NEGATIVE_INFINITY);
    double total = Probabilities.logOfSum(logs);
    return Arrays.stream(logs).map(log -> log - total).toArray();
  }
}
