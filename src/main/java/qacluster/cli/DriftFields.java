package qacluster.cli;

import static qacluster.Messages.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaClusterDrift.Status;

/** The drift of a warm start as the summary holds it, and as the terminal tells it from there. */
final class DriftFields {
  static final String NAME = "clusterDrift";

  private static final int LISTED_CLUSTERS = 20;

  private DriftFields() {}

  static JsonNode of(List<QaClusterDrift> drift) {
    ArrayNode entries = JsonNodeFactory.instance.arrayNode();
    for (QaClusterDrift one : drift) {
      entries
          .addObject()
          .put("cluster", one.cluster())
          .put("status", one.status().toString())
          .put("drift", one.drift())
          .put("formerly", one.formerly() < 0 ? null : Integer.valueOf(one.formerly()));
    }
    return entries;
  }

  /** The headings of {@link #cells}. */
  static String headings(JsonNode summary) {
    return summary.has(NAME) ? format("  %-10s  %5s", "status", "drift") : "";
  }

  /** Nothing unless the result is a warm start. */
  static String cells(JsonNode summary, int cluster) {
    JsonNode entry = summary.path(NAME).path(cluster);
    return entry.isMissingNode()
        ? ""
        : format("  %-10s  %5.3f", entry.path("status").asText(), entry.path("drift").asDouble());
  }

  /** Counts all clusters, also those that the table leaves out, and names the changed ones. */
  static String tally(JsonNode summary) {
    List<String> parts = new ArrayList<>();
    for (Status status : Status.values()) {
      List<String> clusters = new ArrayList<>();
      for (JsonNode entry : summary.path(NAME)) {
        if (entry.path("status").asText().equals(status.toString())) {
          clusters.add(
              entry.path("cluster").asText()
                  + (entry.hasNonNull("formerly")
                      ? " like the earlier " + entry.get("formerly")
                      : ""));
        }
      }
      if (status == Status.CONTINUING) {
        parts.add(format("%,d %s", clusters.size(), status));
      } else if (!clusters.isEmpty()) {
        parts.add(
            format(
                "%,d %s (%s %s%s)",
                clusters.size(),
                status,
                clusters.size() == 1 ? "number" : "numbers",
                String.join(", ", clusters.subList(0, Math.min(LISTED_CLUSTERS, clusters.size()))),
                clusters.size() > LISTED_CLUSTERS ? ", ..." : ""));
      }
    }
    return "Since the earlier fit: " + String.join("; ", parts) + ".";
  }
}
