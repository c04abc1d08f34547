package qacluster.input.formats;

import static qacluster.input.formats.JsonCells.JSON;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputLimits;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.formats.JsonLayout.Shape;
import qacluster.input.schema.Cells;
import qacluster.input.schema.ColumnRoles;

/** The rows of a JSON file that is one object. Only a table stored by column is held whole. */
final class JsonObjectRows {
  private final Lines lines;
  private final Shape shape;
  private final JsonParser parser;
  private final JsonCells cells = new JsonCells();
  private final List<String> columns = new ArrayList<>();
  private @Nullable JsonParser ids;
  private Iterator<Map.Entry<String, List<JsonNode>>> held = Collections.emptyIterator();
  private long given;
  private boolean finished;

  JsonObjectRows(Lines lines, JsonLayout layout) throws IOException {
    this.lines = lines;
    shape = layout.shape();
    parser = at(lines, layout.keys());
    // A folder may have empty files.
    finished = lines.bytesRead() == 0;
    require(
        finished
            || parser.hasToken(
                layout.keys().isEmpty() ? JsonToken.START_OBJECT : JsonToken.START_ARRAY));
    if (!finished && shape == Shape.SPLIT) {
      JsonParser names = arrayAt(JsonLayout.COLUMNS);
      require(names != null);
      JSON.<JsonNode>readTree(names).forEach(name -> columns.add(distinctName(name)));
      ids = arrayAt(JsonLayout.INDEX);
    } else if (!finished && shape == Shape.COLUMNS) {
      held = byRow().entrySet().iterator();
    }
  }

  /** A parser that stands on the value at these keys, or else at the end of the file. */
  private static JsonParser at(Lines lines, List<String> keys) throws IOException {
    JsonParser parser = JSON.createParser(lines.stream());
    String pointer =
        keys.stream()
            .map(key -> "/" + key.replace("~", "~0").replace("/", "~1"))
            .collect(Collectors.joining());
    TokenFilter filter =
        keys.isEmpty() ? TokenFilter.INCLUDE_ALL : new JsonPointerBasedFilter(pointer);
    new FilteringParserDelegate(parser, filter, TokenFilter.Inclusion.ONLY_INCLUDE_ALL, false)
        .nextToken();
    return parser;
  }

  /** A parser of its own, since the arrays may come in any order. */
  private @Nullable JsonParser arrayAt(String key) throws IOException {
    JsonParser other =
        at(lines.beside(StringUtils.substringAfterLast(lines.chunk().path, "/")), List.of(key));
    return other.isExpectedStartArrayToken() ? other : null;
  }

  private JsonNode value() throws IOException {
    return lines.record(() -> JSON.readTree(parser));
  }

  private String distinctName(JsonNode name) {
    String text = name.isValueNode() ? name.asText() : name.toString();
    if (columns.contains(text)) {
      throw new RowFault(0, "two columns are called " + Messages.quote(text) + ". Rename one");
    }
    return text;
  }

  private Map<String, List<JsonNode>> byRow() throws IOException {
    Map<String, List<JsonNode>> rows = new LinkedHashMap<>();
    while (JsonCells.advance(parser)) {
      require(parser.isExpectedStartObjectToken());
      columns.add(parser.currentName());
      while (JsonCells.advance(parser)) {
        List<JsonNode> row = rows.computeIfAbsent(parser.currentName(), id -> new ArrayList<>());
        fill(row, columns.size() - 1);
        row.add(value());
        if (lines.bytesRead() > InputLimits.HELD_BYTES) {
          throw new RowFault(
              0,
              "JSON that is stored by column is limited to "
                  + InputLimits.HELD_SIZE
                  + ". Save it with orient='records' and lines=True");
        }
      }
    }
    rows.values().forEach(row -> fill(row, columns.size()));
    return rows;
  }

  private static void fill(List<JsonNode> row, int size) {
    while (row.size() < size) {
      row.add(JSON.nullNode());
    }
  }

  /** Such a file is often one line, so its rows have no line. */
  @Nullable Cells next() throws IOException {
    given++;
    if (held.hasNext()) {
      Map.Entry<String, List<JsonNode>> row = held.next();
      return cells.of(withId(id(row.getKey()), named(row.getValue())), 0);
    }
    if (!finished && shape != Shape.COLUMNS && JsonCells.advance(parser)) {
      return cells.of(row(), 0);
    }
    if (!finished) {
      finished = true;
      requireIds(false);
      while (!parser.getParsingContext().inRoot()) {
        parser.nextToken();
      }
      require(parser.nextToken() == null);
    }
    return null;
  }

  private JsonNode row() throws IOException {
    return switch (shape) {
      case INDEX -> withId(id(parser.currentName()), value());
      case SPLIT -> {
        requireIds(true);
        ObjectNode row = named(value());
        yield ids == null ? row : withId(JSON.readTree(ids), row);
      }
      case TABLE -> {
        JsonNode row = value();
        yield row instanceof ObjectNode object && object.has(JsonLayout.INDEX)
            ? withId(object.remove(JsonLayout.INDEX), object)
            : row;
      }
      default -> value();
    };
  }

  private void requireIds(boolean more) throws IOException {
    if (ids != null && JsonCells.advance(ids) != more) {
      throw new RowFault(0, "'index' and 'data' differ in length. Correct them");
    }
  }

  private ObjectNode named(Iterable<JsonNode> values) {
    ObjectNode row = JSON.createObjectNode();
    Iterator<JsonNode> rest = values.iterator();
    for (int i = 0; i < columns.size() && rest.hasNext(); i++) {
      row.set(columns.get(i), rest.next());
    }
    if (row.size() < columns.size() || rest.hasNext()) {
      throw new RowFault(0, "the row does not have one value for each of 'columns'. Correct it")
          .inRow(given);
    }
    return row;
  }

  /** The ids take the place of the unnamed first column that pandas writes into a CSV file. */
  private static JsonNode withId(JsonNode id, JsonNode row) {
    require(row.isObject());
    ObjectNode all = JSON.createObjectNode();
    all.set(ColumnRoles.UNNAMED_INDEX, id.isValueNode() ? id : new TextNode(id.toString()));
    return all.setAll((ObjectNode) row);
  }

  /** A key is always a string, also where the ids were numbers. */
  private static JsonNode id(String key) {
    long number = NumberUtils.toLong(key);
    return key.equals(Long.toString(number)) ? new LongNode(number) : new TextNode(key);
  }

  private static void require(boolean alike) {
    if (!alike) {
      throw new RowFault(
          0,
          "the JSON does not go on as the first file begins. Give --input files of one layout, or save the rows as JSON Lines");
    }
  }
}
