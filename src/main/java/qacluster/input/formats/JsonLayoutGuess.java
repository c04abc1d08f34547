package qacluster.input.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.InputSettings;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.formats.JsonLayout.Shape;
import qacluster.input.schema.ColumnRoles;

/** Tells whether a file's one JSON object is a row or holds the rows, and how. */
public final class JsonLayoutGuess {
  private static final int SAMPLE_MEMBERS = 100;
  private static final int SAMPLE_DEPTH = 3;
  private static final Set<String> USUAL_KEYS =
      Set.of(JsonLayout.DATA, "rows", "records", "results");

  private final JsonNode root;

  /** Each of several files may well be one row, so those need more evidence. */
  private final boolean onlyFile;

  private JsonLayoutGuess(JsonNode root, boolean onlyFile) {
    this.root = root;
    this.onlyFile = onlyFile;
  }

  /** Empty if the file's values are its rows. */
  public static Optional<JsonLayout> of(Lines lines, boolean onlyFile, InputSettings.Roles roles) {
    return loneObject(lines)
        .filter(root -> wantedColumns(roles).noneMatch(name -> isCell(root, name)))
        .flatMap(root -> new JsonLayoutGuess(root, onlyFile).layout());
  }

  private static Optional<JsonNode> loneObject(Lines lines) {
    try {
      JsonParser parser = JsonCells.JSON.createParser(lines.stream());
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      JsonNode outline = outline(parser, SAMPLE_DEPTH);
      return parser.nextToken() == null ? Optional.of(outline) : Optional.empty();
    } catch (IOException leftToTheScan) {
      return Optional.empty();
    }
  }

  /** The value, with only the first members of each array and object, down to some depth. */
  private static JsonNode outline(JsonParser parser, int depth) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return JsonCells.JSON.readTree(parser);
    }
    JsonNode outline =
        parser.isExpectedStartObjectToken()
            ? JsonCells.JSON.createObjectNode()
            : JsonCells.JSON.createArrayNode();
    while (JsonCells.advance(parser)) {
      if (depth == 0 || outline.size() == SAMPLE_MEMBERS) {
        parser.skipChildren();
      } else if (outline instanceof ObjectNode object) {
        object.set(parser.currentName(), outline(parser, depth - 1));
      } else {
        ((ArrayNode) outline).add(outline(parser, depth - 1));
      }
    }
    return outline;
  }

  private static Stream<String> wantedColumns(InputSettings.Roles roles) {
    return Stream.concat(
        Stream.concat(ColumnRoles.TEXT_NAMES.stream(), roles.modelColumns().stream()),
        Stream.of(roles.given(), roles.inherited())
            .flatMap(
                named ->
                    Stream.concat(Stream.ofNullable(named.text()), named.features().stream())));
  }

  private static boolean isCell(JsonNode object, String name) {
    JsonNode value = object.has(name) ? object.get(name) : object.at("/" + name.replace('.', '/'));
    return value.isValueNode() || value.path(0).isValueNode();
  }

  private Optional<JsonLayout> layout() {
    List<String> data = List.of(JsonLayout.DATA);
    if (root.path(JsonLayout.COLUMNS).isArray()
        && root.path(JsonLayout.DATA).path(0).isArray()
        && !root.path(JsonLayout.COLUMNS).path(0).isObject()) {
      return Optional.of(new JsonLayout(Shape.SPLIT, data));
    }
    if (root.at("/schema/primaryKey").toString().equals("[\"index\"]")) {
      return Optional.of(new JsonLayout(Shape.TABLE, data));
    }
    return wrapped()
        .map(keys -> new JsonLayout(Shape.WRAPPED, keys))
        .or(() -> keyed().map(shape -> new JsonLayout(shape, List.of())));
  }

  /** The keys that lead to the one array of objects or arrays, at the top or one level down. */
  private Optional<List<String>> wrapped() {
    List<String> arrays = keysOfRows(root);
    List<String> usual = arrays.stream().filter(USUAL_KEYS::contains).toList();
    boolean couldBeRow =
        onlyFile
            ? usual.isEmpty() && members(root).anyMatch(member -> member.path(0).isNumber())
            : root.has(Input.ID) || (usual.isEmpty() && root.size() > 1);
    if (couldBeRow) {
      return Optional.empty();
    }
    if (usual.size() != 1 && arrays.size() > 1) {
      throw new RowFault(
          0,
          "the rows could be in any of "
              + Messages.list(arrays)
              + ". Save one array by itself, for example with jq");
    }
    if (!arrays.isEmpty()) {
      return Optional.of(usual.isEmpty() ? arrays : usual);
    }
    List<List<String>> nested =
        keys(root).stream()
            .flatMap(
                outer -> keysOfRows(root.get(outer)).stream().map(inner -> List.of(outer, inner)))
            .toList();
    return nested.size() == 1 ? Optional.of(nested.get(0)) : Optional.empty();
  }

  private static List<String> keysOfRows(JsonNode object) {
    return keys(object).stream().filter(key -> object.get(key).path(0).isContainerNode()).toList();
  }

  /** For an object of objects: whether those are rows or columns. */
  private Optional<Shape> keyed() {
    if (root.isEmpty() || !members(root).allMatch(JsonNode::isObject)) {
      return Optional.empty();
    }
    List<String> outer = keys(root);
    List<String> inner = keys(root.get(outer.get(0)));
    List<String> shared =
        inner.stream().filter(key -> members(root).allMatch(member -> member.has(key))).toList();
    if (shared.isEmpty()
        || !(areRowNumbers(inner) || areRowNumbers(outer) || (onlyFile && outer.size() > 1))) {
      return Optional.empty();
    }
    if (areRowNumbers(inner) && !areRowNumbers(outer)) {
      return Optional.of(Shape.COLUMNS);
    }
    // A column has values of one type.
    boolean couldBeColumns = members(root).allMatch(member -> areOfOneType(members(member)));
    boolean couldBeRows =
        shared.stream().allMatch(key -> areOfOneType(members(root).map(member -> member.get(key))));
    if (couldBeColumns != couldBeRows) {
      return Optional.of(couldBeColumns ? Shape.COLUMNS : Shape.INDEX);
    }
    // Numbers may also be the columns of a matrix, which has more rows than columns as a rule.
    boolean tall = outer.size() >= inner.size() && inner.size() < SAMPLE_MEMBERS;
    if ((areRowNumbers(outer) && !areRowNumbers(inner) && tall)
        || inner.stream().anyMatch(ColumnRoles::isKnownName)) {
      return Optional.of(Shape.INDEX);
    }
    if (outer.stream().anyMatch(ColumnRoles::isKnownName)) {
      return Optional.of(Shape.COLUMNS);
    }
    throw new RowFault(
        0,
        "the outer keys could be rows or columns. Save the table with orient='split' or orient='records', or pass --format jsonl if it is one row");
  }

  private static boolean areOfOneType(Stream<JsonNode> values) {
    return values.filter(value -> !value.isNull()).map(JsonNode::getNodeType).distinct().count()
        <= 1;
  }

  /** Whole numbers, but not years, which name columns as often as rows. */
  private static boolean areRowNumbers(List<String> keys) {
    return keys.stream().allMatch(StringUtils::isNumeric)
        && !keys.stream().allMatch(key -> key.matches("(19|20)\\d\\d"));
  }

  private static List<String> keys(JsonNode object) {
    List<String> keys = new ArrayList<>();
    object.fieldNames().forEachRemaining(keys::add);
    return keys;
  }

  private static Stream<JsonNode> members(JsonNode container) {
    return StreamSupport.stream(container.spliterator(), false);
  }
}
