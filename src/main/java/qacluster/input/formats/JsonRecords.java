package qacluster.input.formats;

import static qacluster.input.formats.JsonCells.JSON;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;

/** JSON: an object on each line, or an array of rows. */
public final class JsonRecords {
  private static final String REMEDY =
      ". JSON Lines has one whole object on each line; for other JSON pass --format json";
  private static final int MAX_WRAPPER_KEYS = 5;
  private static final ObjectReader ONE_VALUE =
      JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Lines lines;
  private final JsonCells cells = new JsonCells();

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
    JsonRecords records = new JsonRecords(lines);
    return () -> JsonCells.parsing(() -> lines.record(records::nextValue));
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
      return cells.of(ONE_VALUE.readTree(line), lines.number());
    } catch (JsonProcessingException e) {
      throw lines.fault(JsonCells.invalid(e) + REMEDY);
    }
  }

  private @Nullable Cells nextValue() throws IOException {
    JsonParser values = parser != null ? parser : JSON.createParser(lines.stream());
    parser = values;

    JsonToken token = values.nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && values.getParsingContext().getParent().inRoot())) {
      boolean opens = token == JsonToken.START_ARRAY;
      token = values.nextToken();
      if (opens && token != null && token.isNumeric()) {
        return cells.of(restOfArray(values), values.currentLocation().getLineNr());
      }
    }
    return token == null ? null : row(values);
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
    return cells.of(row, line);
  }
}
