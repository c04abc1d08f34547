package qacluster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import qacluster.Messages;

/**
 * The families of many clusters as the summary holds them, and as the terminal tells them from
 * there.
 */
final class FamilyFields {
  static final String NAME = "families";

  private FamilyFields() {}

  static JsonNode of(int[] families, List<String> descriptions) {
    ArrayNode entries = JsonNodeFactory.instance.arrayNode();
    for (int family = 0; family < descriptions.size(); family++) {
      entries
          .addObject()
          .put("family", family)
          .put("description", descriptions.get(family))
          .putArray("clusters");
    }
    for (int cluster = 0; cluster < families.length; cluster++) {
      ((ArrayNode) entries.get(families[cluster]).get("clusters")).add(cluster);
    }
    return entries;
  }

  static int[] clusters(JsonNode family) {
    JsonNode clusters = family.path("clusters");
    return IntStream.range(0, clusters.size()).map(i -> clusters.get(i).asInt()).toArray();
  }

  /** A heading, and a line for each of these families. */
  static List<String> lines(JsonNode summary, Iterable<JsonNode> families) {
    List<String> lines =
        new ArrayList<>(List.of(Messages.format("%7s %9s %11s", "family", "clusters", "rows")));
    for (JsonNode family : families) {
      int[] clusters = clusters(family);
      long rows =
          IntStream.of(clusters)
              .mapToLong(cluster -> summary.path("clusterSizes").path(cluster).asLong())
              .sum();
      lines.add(
          Messages.format(
                  "%7d %,9d %,11d  %s",
                  family.path("family").asInt(),
                  clusters.length,
                  rows,
                  family.path("description").asText().replaceAll("\\s+", " "))
              .stripTrailing());
    }
    return lines;
  }
}
