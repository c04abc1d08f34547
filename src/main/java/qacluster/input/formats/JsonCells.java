package qacluster.input.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputLimits;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;

/** Makes cells of the rows of one file. */
final class JsonCells {
  static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(InputLimits.RECORD_BYTES).build())
              .build());

  private String[] names = {};

  /** Makes a fault of the file of what the parser throws. */
  static <T extends @Nullable Object> T parsing(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (JsonProcessingException e) {
      boolean bytes = String.valueOf(e.getOriginalMessage()).startsWith("Invalid UTF-8");
      throw new RowFault(
          e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr()),
          invalid(e)
              + (bytes
                  ? ". Name its encoding, as in --encoding windows-1252"
                  : ". Correct it, or copy the file again"));
    } catch (IOException e) {
      throw new RowFault(0, "the JSON is not valid in its encoding. Check --encoding");
    }
  }

  static String invalid(JsonProcessingException e) {
    return "the JSON is not valid ("
        + StringUtils.abbreviate(
            String.valueOf(e.getOriginalMessage()).split("[:(\n]", 2)[0].trim(), 100)
        + ")";
  }

  /** Moves to the next value, past its key. False at the end of an array, an object or the file. */
  static boolean advance(JsonParser parser) throws IOException {
    JsonToken token = parser.nextValue();
    return token != null && !token.isStructEnd();
  }

  /** A row that is no object is a text, or else its features. */
  Cells of(JsonNode row, long line) {
    return ofPlain(plain(row), line);
  }

  Cells ofPlain(@Nullable Object row, long line) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    if (row instanceof Map) {
      Cells.flatten("", row, cells);
    } else {
      Object value = Cells.of(row);
      cells.put(value instanceof Vector ? Input.FEATURES : Input.TEXT, value);
    }
    String[] keys = cells.keySet().toArray(String[]::new);
    names = Arrays.equals(keys, names) ? names : keys;
    return new Cells(names, cells.values().toArray(), line);
  }

  /** As maps, lists and single values. */
  private static @Nullable Object plain(JsonNode node) {
    if (node.isNull()) {
      return null;
    }
    if (node.isObject()) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      node.properties().forEach(field -> fields.put(field.getKey(), plain(field.getValue())));
      return fields;
    }
    if (node.isArray()) {
      List<@Nullable Object> items = new ArrayList<>(node.size());
      node.forEach(item -> items.add(item.isNumber() ? item.numberValue() : plain(item)));
      return items;
    }
    if (node.isFloatingPointNumber()) {
      return node.doubleValue();
    }
    return node.isIntegralNumber() && node.canConvertToLong()
        ? (Object) node.longValue()
        : node.asText();
  }
}
