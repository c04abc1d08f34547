package qacluster.input.formats;

import static qacluster.input.formats.JsonCursor.JSON;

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
  private final JsonCursor cursor;
  private final JsonCells cells = new JsonCells();
  private final List<String> columns = new ArrayList<>();
  private @Nullable JsonCursor ids;
  private Iterator<Map.Entry<String, List<JsonNode>>> held = Collections.emptyIterator();
  private long given;
  private boolean finished;

  JsonObjectRows(Lines lines, JsonLayout layout) throws IOException {
    this.lines = lines;
    shape = layout.shape();
    cursor = new JsonCursor(lines);
    boolean found = cursor.seek(layout.keys());
    // A folder may have empty files.
    finished = lines.bytesRead() == 0;
    if (finished) {
      return;
    }
    require(found && (layout.keys().isEmpty() ? cursor.isObject() : cursor.isArray()));
    if (shape == Shape.SPLIT) {
      JsonCursor names = arrayAt(JsonLayout.COLUMNS);
      require(names != null);
      while (names != null && names.advance()) {
        columns.add(distinctName(names.value()));
      }
      ids = arrayAt(JsonLayout.INDEX);
    } else if (shape == Shape.COLUMNS) {
      held = byRow().entrySet().iterator();
    }
  }

  /** A cursor of its own, since the arrays may come in any order. */
  private @Nullable JsonCursor arrayAt(String key) throws IOException {
    JsonCursor other =
        new JsonCursor(lines.beside(StringUtils.substringAfterLast(lines.chunk().path, "/")));
    return other.seek(List.of(key)) && other.isArray() ? other : null;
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
    while (cursor.advance()) {
      require(cursor.isObject());
      columns.add(cursor.key());
      while (cursor.advance()) {
        List<JsonNode> row = rows.computeIfAbsent(cursor.key(), id -> new ArrayList<>());
        fill(row, columns.size() - 1);
        row.add(cursor.value());
        if (lines.bytesRead() > InputLimits.HELD_BYTES) {
          throw new RowFault(
              0,
              "JSON that is stored by column is limited to "
                  + (InputLimits.HELD_BYTES >> 20)
                  + " MB. Save it with orient='records' and lines=True");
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
    if (!finished && shape != Shape.COLUMNS && cursor.advance()) {
      return cells.of(row(), 0);
    }
    if (!finished) {
      finished = true;
      requireIds(false);
      require(cursor.finish());
    }
    return null;
  }

  private JsonNode row() throws IOException {
    return switch (shape) {
      case INDEX -> withId(id(cursor.key()), cursor.value());
      case SPLIT -> {
        requireIds(true);
        ObjectNode row = named(cursor.value());
        yield ids == null ? row : withId(ids.value(), row);
      }
      case TABLE -> {
        JsonNode row = cursor.value();
        yield row instanceof ObjectNode object && object.has(JsonLayout.INDEX)
            ? withId(object.remove(JsonLayout.INDEX), object)
            : row;
      }
      default -> cursor.value();
    };
  }

  private void requireIds(boolean more) throws IOException {
    if (ids != null && ids.advance() != more) {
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
