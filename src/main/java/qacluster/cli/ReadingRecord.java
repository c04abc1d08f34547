package qacluster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.io.RoleColumns;

/**
 * How a fit read and prepared its data, as its summary records it.
 *
 * @param options the values of those {@link #INHERITED} that took effect
 */
record ReadingRecord(RoleColumns columns, Map<String, JsonNode> options) {
  static final ReadingRecord NONE = new ReadingRecord(RoleColumns.NONE, Map.of());

  /** The options, without their dashes, that {@code predict} takes from a fit. */
  static final List<String> MISSING_VALUE_RULES = List.of("missing", "missing-values");

  /** Those that a warm start takes. */
  static final List<String> INHERITED =
      Stream.concat(
              MISSING_VALUE_RULES.stream(),
              Stream.of(
                  "edges",
                  "categories",
                  "log-columns",
                  "standardize",
                  "pca",
                  "keep-markup",
                  "keep-boilerplate",
                  "phrases",
                  "stop-words",
                  "min-df",
                  "max-df",
                  "max-words"))
          .toList();

  static ReadingRecord of(JsonNode summary) {
    JsonNode input = summary.path("input");
    Map<String, JsonNode> options = new LinkedHashMap<>();
    for (String option : INHERITED) {
      Stream.of("options", "inherited")
          .map(part -> input.path(part).get(option))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(value -> options.put(option, value));
    }
    return new ReadingRecord(
        input.has("columns")
            ? recorded(input.get("columns"))
            : announced(input.path("options"), summary.path("notices")),
        options);
  }

  /** The field {@code input.columns} of a summary. */
  static Map<String, Object> fields(RoleColumns columns) {
    Map<String, Object> fields = new LinkedHashMap<>();
    BiConsumer<String, @Nullable String> put =
        (role, name) -> Optional.ofNullable(name).ifPresent(present -> fields.put(role, present));
    put.accept("id", columns.id());
    put.accept("label", columns.label());
    put.accept("text", columns.text());
    put.accept("weight", columns.weight());
    fields.put("features", columns.features());
    fields.put("ignored", columns.ignored());
    return fields;
  }

  private static RoleColumns recorded(JsonNode columns) {
    return new RoleColumns(
        columns.path("id").textValue(),
        columns.path("label").textValue(),
        columns.path("text").textValue(),
        columns.path("weight").textValue(),
        texts(columns.path("features")),
        texts(columns.path("ignored")));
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
        announced(
            options.path("text-column"), notices, "holds the documents|describes the clusters"),
        options.path("weight-column").textValue(),
        texts(options.path("feature-columns")),
        texts(options.path("ignore-columns")));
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
