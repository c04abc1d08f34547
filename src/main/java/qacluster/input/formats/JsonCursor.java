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
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputLimits;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;

/** Steps through a JSON file that is too large to hold, with the size limit on each value read. */
final class JsonCursor {
  static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(InputLimits.RECORD_BYTES).build())
              .build());

  private final Lines lines;
  private final JsonParser parser;

  JsonCursor(Lines lines) throws IOException {
    this.lines = lines;
    parser = JSON.createParser(lines.stream());
  }

  /** Makes a fault of the file of what the parser throws. */
  static <T extends @Nullable Object> T parsing(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (JsonProcessingException e) {
      throw new RowFault(
          e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr()),
          invalid(e) + ". Correct it, or copy the file again");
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
  boolean advance() throws IOException {
    lines.endRecord();
    JsonToken token = parser.nextValue();
    return token != null && !token.isStructEnd();
  }

  /** Moves from the start of the file to the value at these keys, if it has one. */
  boolean seek(List<String> keys) throws IOException {
    boolean found = advance();
    for (String wanted : keys) {
      found = found && isObject() && advance();
      while (found && !wanted.equals(key())) {
        skip();
        found = advance();
      }
    }
    return found;
  }

  boolean isObject() {
    return parser.hasToken(JsonToken.START_OBJECT);
  }

  boolean isArray() {
    return parser.hasToken(JsonToken.START_ARRAY);
  }

  String key() throws IOException {
    return parser.currentName();
  }

  JsonNode value() throws IOException {
    return JSON.readTree(parser);
  }

  /** The value, with only the first members of each array and object, down to some depth. */
  JsonNode outline(int members, int depth) throws IOException {
    if (!isObject() && !isArray()) {
      return value();
    }
    ContainerNode<?> outline = isObject() ? JSON.createObjectNode() : JSON.createArrayNode();
    while (advance()) {
      if (depth == 0 || outline.size() == members) {
        skip();
      } else if (outline instanceof ObjectNode object) {
        object.set(key(), outline(members, depth - 1));
      } else {
        ((ArrayNode) outline).add(outline(members, depth - 1));
      }
    }
    return outline;
  }

  private void skip() throws IOException {
    for (int open = isObject() || isArray() ? 1 : 0; open > 0; ) {
      open += !advance() ? -1 : isObject() || isArray() ? 1 : 0;
    }
  }

  /** Reads to the end of the outermost value, and says whether the file ends there. */
  boolean finish() throws IOException {
    while (!parser.getParsingContext().inRoot()) {
      advance();
    }
    return !advance();
  }
}
