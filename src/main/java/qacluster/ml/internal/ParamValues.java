package qacluster.ml.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import qacluster.Messages;
import qacluster.UserError;

/** Reads the parameters of a stage. */
public final class ParamValues {
  private ParamValues() {}

  /** The value of each parameter that has one, by name. */
  public static Map<String, Object> of(Params stage) {
    Map<String, Object> values = new TreeMap<>();
    for (Param<?> param : stage.params()) {
      if (stage.isDefined(param)) {
        Object value = stage.getOrDefault(param);
        values.put(
            param.name(),
            value instanceof double[] numbers ? Arrays.stream(numbers).boxed().toList() : value);
      }
    }
    return values;
  }

  /**
   * A number from {@code least} to 1e8 for each of so many {@code things}. A single one stands for
   * all.
   */
  public static double[] list(
      Params stage, DoubleArrayParam param, double least, int count, String things) {
    double[] values = stage.getOrDefault(param);
    if ((values.length != count && values.length != 1)
        || !Arrays.stream(values).allMatch(value -> value >= least && value <= 1e8)) {
      throw new UserError(
          Messages.format(
              "`%s` has %s. Give one from %s to 1e8, or one for each of the %,d %s.",
              param.name(), Messages.count(values.length, "value"), least, count, things));
    }
    return IntStream.range(0, count).mapToDouble(i -> values[i % values.length]).toArray();
  }
}
