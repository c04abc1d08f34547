package qacluster.input.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.Vector;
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
      List<@Nullable Object> items = new ArrayList<>(node.size());
      node.forEach(
          item ->
              items.add(
                  item.isContainerNode()
                      ? Cells.UNUSABLE
                      : item.isNumber() ? item.numberValue() : value(item)));
      return Cells.of(items);
    }
    if (node.isFloatingPointNumber()) {
      return node.doubleValue();
    }
    return node.isIntegralNumber() && node.canConvertToLong()
        ? (Object) node.longValue()
        : node.asText();
  }
}
