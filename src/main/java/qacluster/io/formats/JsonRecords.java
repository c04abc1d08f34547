package qacluster.io.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.io.Input;
import qacluster.io.InputLimits;
import qacluster.io.files.Lines;
import qacluster.io.files.RowFault;
import qacluster.io.schema.Cells;

/**
 * JSON: an object on each line, or an array of rows. The keys of a nested object become {@code
 * outer.inner}.
 */
public final class JsonRecords {
  private static final String REMEDY =
      ". JSON Lines has one whole object on each line; for other JSON pass --format json";
  private static final int MAX_WRAPPER_KEYS = 5;
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(InputLimits.RECORD_BYTES).build())
              .build());

  private static final ObjectReader ONE_VALUE =
      JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Lines lines;
  private String[] names = {};

  private @Nullable JsonParser parser;
  private long rows;

  private JsonRecords(Lines lines) {
    this.lines = lines;
  }

  public static Records ofLines(Lines lines) {
    return new JsonRecords(lines)::nextLine;
  }

  /**
   * Values one after the other, in any layout. An array stands for its elements, unless those are
   * numbers.
   */
  public static Records ofStream(Lines lines) {
    return new JsonRecords(lines)::nextValue;
  }

  private @Nullable Cells nextLine() {
    String line = lines.nextFilled();
    if (line == null) {
      return null;
    }
    if (!line.startsWith("{")) {
      throw lines.fault(Messages.quote(line) + " is not a JSON object" + REMEDY);
    }
    try {
      return cells(ONE_VALUE.readTree(line), lines.number());
    } catch (JsonProcessingException e) {
      throw lines.fault(invalid(e) + REMEDY);
    }
  }

  private @Nullable Cells nextValue() {
    try {
      JsonParser values = parser != null ? parser : JSON.createParser(lines.stream());
      parser = values;
      lines.endRecord();
      JsonToken token = values.nextToken();
      while (token == JsonToken.END_ARRAY
          || (token == JsonToken.START_ARRAY && values.getParsingContext().getParent().inRoot())) {
        boolean opens = token == JsonToken.START_ARRAY;
        token = values.nextToken();
        if (opens && token != null && token.isNumeric()) {
          return cells(restOfArray(values), values.currentLocation().getLineNr());
        }
      }
      return token == null ? null : row(values);
    } catch (JsonProcessingException e) {
      throw new RowFault(
          e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr()),
          invalid(e) + ". Correct it, or copy the file again");
    } catch (IOException e) {
      throw new RowFault(0, "the JSON is not valid in its encoding. Check --encoding");
    }
  }

  private static JsonNode restOfArray(JsonParser values) throws IOException {
    ArrayNode array = JSON.createArrayNode();
    do {
      array.add(JSON.<JsonNode>readTree(values));
    } while (values.nextToken() != JsonToken.END_ARRAY);
    return array;
  }

  private Cells row(JsonParser values) throws IOException {
    long line = values.currentTokenLocation().getLineNr();
    JsonNode row = JSON.readTree(values);
    if (rows++ == 0 && values.getParsingContext().inRoot()) {
      row.fields()
          .forEachRemaining(
              field -> {
                if (field.getValue().size() > 1
                    && field.getValue().path(0).isObject()
                    && row.size() <= MAX_WRAPPER_KEYS
                    && !row.has(Input.TEXT)) {
                  throw new RowFault(
                      line,
                      "the rows seem to be in "
                          + Messages.quote(field.getKey())
                          + ". Save that array by itself, for example with jq");
                }
              });
    }
    return cells(row, line);
  }

  private static String invalid(JsonProcessingException e) {
    return "the JSON is not valid ("
        + StringUtils.abbreviate(
            String.valueOf(e.getOriginalMessage()).split("[:(\n]", 2)[0].trim(), 100)
        + ")";
  }

  /** A row that is no object is a text, or else its features. */
  private Cells cells(JsonNode row, long line) {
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
