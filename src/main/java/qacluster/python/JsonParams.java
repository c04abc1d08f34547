package qacluster.python;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * All parameters of a stage in one call. PySpark's own way takes a call for each word of a
 * vocabulary, and replaces the defaults that a loaded stage was saved with.
 */
public final class JsonParams {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonParams() {}

  /** An object with the values that are {@code set}, and the {@code defaults}, each by name. */
  public static String of(Params stage) {
    ObjectNode all = JSON.createObjectNode();
    ObjectNode set = all.putObject("set");
    ObjectNode defaults = all.putObject("defaults");
    for (Param<?> listed : stage.params()) {
      Param<Object> param = stage.getParam(listed.name());
      if (stage.isSet(param)) {
        set.putRawValue(param.name(), new RawValue(param.jsonEncode(stage.get(param).get())));
      }
      if (stage.hasDefault(param)) {
        defaults.putRawValue(
            param.name(), new RawValue(param.jsonEncode(stage.getDefault(param).get())));
      }
    }
    return all.toString();
  }

  /** Sets the values of an object, and clears the parameters that it does not name. */
  public static void replace(Params stage, String json) throws JsonProcessingException {
    JsonNode values = JSON.readTree(json);
    for (Param<?> listed : stage.params()) {
      Param<Object> param = stage.getParam(listed.name());
      if (values.has(param.name())) {
        stage.set(param, param.jsonDecode(values.get(param.name()).toString()));
      } else {
        stage.clear(param);
      }
    }
  }
}
