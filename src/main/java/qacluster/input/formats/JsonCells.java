package qacluster.input.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.schema.Cells;

/** Makes cells of the rows of one file. The keys of a nested object become {@code outer.inner}. */
final class JsonCells {
  private String[] names = {};

  /** A row that is no object is a text, or else its features. */
  Cells of(JsonNode row, long line) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    if (row.isObject()) {
      flatten("", row, cells);
    } else {
      Object value = value(row);
      cells.put(value instanceof Vector ? Input.FEATURES : Input.TEXT, value);
    }
    String[] keys = cells.keySet().toArray(String[]::new);
    names = Arrays.equals(keys, names) ? names : keys;
    return new Cells(names, cells.values().toArray(), line);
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
