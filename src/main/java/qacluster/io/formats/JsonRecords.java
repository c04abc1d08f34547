package qacluster.io.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.io.InputLimits;
import qacluster.io.files.Lines;
import qacluster.io.schema.Cells;

/** JSON Lines: one object on each line. The keys of a nested object become {@code outer.inner}. */
public final class JsonRecords implements Records {
  private static final String REMEDY =
      ". JSON Lines has one whole object on each line; jq -c '.[]' makes that of an array";
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxStringLength(InputLimits.RECORD_BYTES)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Lines lines;
  private String[] names = {};

  public JsonRecords(Lines lines) {
    this.lines = lines;
  }

  @Override
  public @Nullable Cells next() {
    String line = lines.nextFilled();
    if (line == null) {
      return null;
    }
    if (!line.startsWith("{")) {
      throw lines.fault(Messages.quote(line) + " is not a JSON object" + REMEDY);
    }
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    try {
      flatten("", JSON.readTree(line), cells);
    } catch (JsonProcessingException e) {
      throw lines.fault(
          "the JSON is not valid ("
              + e.getOriginalMessage().split("[:(\n]", 2)[0].trim()
              + ")"
              + REMEDY);
    }
    String[] keys = cells.keySet().toArray(String[]::new);
    names = Arrays.equals(keys, names) ? names : keys;
    return new Cells(names, cells.values().toArray(), lines.number());
  }

  private static void flatten(String prefix, JsonNode object, Map<String, @Nullable Object> cells) {
    object
        .fieldNames()
        .forEachRemaining(
            key -> {
              JsonNode node = object.get(key);
              if (node.isObject()) {
                flatten(prefix + key + ".", node, cells);
              } else {
                cells.put(prefix + key, value(node));
              }
            });
  }

  private static @Nullable Object value(JsonNode node) {
    if (node.isNull()) {
      return null;
    }
    if (node.isArray()) {
      return list(node);
    }
    if (node.isFloatingPointNumber()) {
      return node.doubleValue();
    }
    return node.isIntegralNumber() && node.canConvertToLong()
        ? (Object) node.longValue()
        : node.asText();
  }

  private static Object list(JsonNode array) {
    List<JsonNode> items = new ArrayList<>(array.size());
    array.forEach(items::add);
    if (items.stream().anyMatch(JsonNode::isContainerNode)) {
      return Cells.UNUSABLE;
    }
    if (!items.isEmpty() && items.stream().allMatch(item -> item.isNumber() || item.isNull())) {
      return Vectors.dense(items.stream().mapToDouble(item -> item.asDouble(Double.NaN)).toArray());
    }
    return items.stream()
        .filter(item -> !item.isNull())
        .map(JsonNode::asText)
        .toArray(String[]::new);
  }
}
