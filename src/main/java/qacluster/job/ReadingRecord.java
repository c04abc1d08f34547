package qacluster.job;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.input.RoleColumns;

/**
 * How a fit read and prepared its data, as its summary records it.
 *
 * @param options those that were given or inherited, by name without the dashes
 */
record ReadingRecord(RoleColumns columns, Map<String, Object> options) {
  static final ReadingRecord NONE = new ReadingRecord(RoleColumns.NONE, Map.of());

  private static final String DESCRIBES = "describes the clusters";
  private static final int USUAL_NEIGHBORS = 10;

  static ReadingRecord of(JsonNode summary) {
    JsonNode input = summary.path("input");
    boolean upTo120 = !summary.has("builtOn");
    Map<String, JsonNode> options =
        upTo120 ? modelOptions(summary.path("settings")) : new HashMap<>();
    Stream.of("inherited", "options")
        .forEach(
            part ->
                input
                    .path(part)
                    .fields()
                    .forEachRemaining(option -> options.put(option.getKey(), option.getValue())));
    RoleColumns columns =
        input.has("columns")
            ? QaResultSummary.JSON.convertValue(input.get("columns"), RoleColumns.class)
            : announced(input.path("options"), summary.path("notices"));
    // Those releases also quoted a column that nobody had named.
    boolean guessedQuotes =
        upTo120
            && !options.containsKey("text-column")
            && announced(MissingNode.getInstance(), summary.path("notices"), DESCRIBES) != null;
    return new ReadingRecord(
        guessedQuotes ? columns.withText(null) : columns,
        QaResultSummary.JSON.convertValue(options, new TypeReference<>() {}));
  }

  /**
   * Releases up to 1.2.0 recorded the model's parameters only as they took effect. These are the
   * ones that no fit chose for itself.
   */
  private static Map<String, JsonNode> modelOptions(JsonNode settings) {
    Map<String, Predicate<JsonNode>> wasGiven =
        Map.of(
            "distanceMeasure", JsonNode::isTextual,
            "outliers", value -> value.asDouble() > 0,
            "dropFragments", JsonNode::asBoolean,
            "neighbors", value -> value.asInt() > USUAL_NEIGHBORS,
            "docPrior", value -> value.asText().equals("asymmetric"));
    Map<String, JsonNode> options = new HashMap<>();
    wasGiven.forEach(
        (parameter, test) -> {
          if (test.test(settings.path(parameter))) {
            options.put(OptionNames.of(parameter), settings.get(parameter));
          }
        });
    return options;
  }

  /**
   * Releases 1.0.0 and 1.1.0 recorded the given options, and a notice of each column they found.
   */
  private static RoleColumns announced(JsonNode options, JsonNode notices) {
    return new RoleColumns(
        announced(
            options.path("id-column"),
            notices,
            "(?:looks like an identifier, so it )?gives the ids"),
        announced(options.path("label-column"), notices, "is the label"),
        announced(options.path("text-column"), notices, "holds the documents|" + DESCRIBES),
        options.path("weight-column").textValue(),
        texts(options.path("feature-columns")),
        texts(options.path("ignore-columns")),
        Map.of(),
        Map.of());
  }

  private static @Nullable String announced(JsonNode option, JsonNode notices, String role) {
    Pattern notice = Pattern.compile("Column '(.*)' (?:" + role + ")");
    return option.isTextual()
        ? option.textValue()
        : texts(notices).stream()
            .map(notice::matcher)
            .filter(Matcher::lookingAt)
            .map(match -> match.group(1))
            .findFirst()
            .orElse(null);
  }

  private static List<String> texts(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(i -> array.path(i).asText()).toList();
  }
}
