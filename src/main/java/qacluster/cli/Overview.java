package qacluster.cli;

import static qacluster.Messages.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.ml.QaModelType;

/** A result in a few readable lines, from its summary alone. */
final class Overview {
  private static final int QUOTED_CHARACTERS = 90;

  private Overview() {}

  /** Lists the largest {@code most} clusters, in the order of their numbers. */
  static String of(JsonNode summary, int most) {
    JsonNode sizes = summary.path("clusterSizes");
    String model = summary.path("model").asText();
    boolean topics =
        Stream.of(QaModelType.values())
            .anyMatch(type -> type.toString().equals(model) && ModelOption.hasTopics(type));
    String noun = topics ? "topic" : "cluster";
    List<String> lines = new ArrayList<>();
    lines.add(heading(summary, noun));
    lines.add(format("%7s  %9s", noun, "rows") + DriftFields.headings(summary));
    IntStream.range(0, sizes.size())
        .boxed()
        .sorted(Comparator.comparingLong(cluster -> -sizes.get(cluster).asLong()))
        .limit(most)
        .sorted()
        .forEach(
            cluster -> {
              String about =
                  summary.path("descriptions").path(cluster).asText().replaceAll("\\s+", " ");
              String figures =
                  format(
                      "%7d  %,9d%s  ",
                      cluster, sizes.get(cluster).asLong(), DriftFields.cells(summary, cluster));
              lines.add((figures + about).stripTrailing());
              String text = summary.path("typicalTexts").path(cluster).path(0).asText();
              if (!text.isEmpty()) {
                lines.add(
                    format(
                        "%s\"%s\"",
                        " ".repeat(figures.length()),
                        StringUtils.abbreviate(text, QUOTED_CHARACTERS)));
              }
            });
    if (sizes.size() > most) {
      lines.add(format("... and %,d smaller ones, which describe lists too.", sizes.size() - most));
    }
    if (summary.has(DriftFields.NAME)) {
      lines.add(DriftFields.tally(summary));
    }
    return String.join("\n", lines);
  }

  private static String heading(JsonNode summary, String noun) {
    int k = summary.path("k").asInt();
    String heading =
        format(
            "%s: %,d rows in %,d %s%s",
            summary.path("model").asText(),
            summary.path("rows").asLong(),
            k,
            noun,
            k == 1 ? "" : "s");
    if (summary.path("unassigned").asLong() > 0) {
      heading += format(", of which %,d in none", summary.get("unassigned").asLong());
    }
    if (summary.has("energy")) {
      heading += format(", energy %.9g", summary.get("energy").asDouble());
    }
    JsonNode metrics = summary.path("metrics");
    if (metrics.has("nmi")) {
      heading +=
          format(
              "; against the labels NMI %.3f, ARI %.3f",
              metrics.get("nmi").asDouble(), metrics.get("ari").asDouble());
    }
    return heading;
  }
}
