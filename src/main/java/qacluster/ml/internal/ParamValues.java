package qacluster.ml.internal;

import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** Reads the parameters of a stage. */
public final class ParamValues {
  private ParamValues() {}

  /** The value of each parameter that has one, by name. */
  public static Map<String, Object> of(Params stage) {
    Map<String, Object> values = new TreeMap<>();
    for (Param<?> param : stage.params()) {
      if (stage.isDefined(param)) {
        values.put(param.name(), stage.getOrDefault(param));
      }
    }
    return values;
  }
}
