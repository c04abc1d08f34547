package qacluster.cli;

import static qacluster.Messages.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.UserError;
import qacluster.ml.internal.ModelType;

/** A result in a few readable lines, from its summary alone. */
final class Overview {
  private static final int QUOTED_CHARACTERS = 90;

  private Overview() {}

  /**
   * Lists the largest {@code most} clusters, in the order of their numbers. Families come first,
   * and stand in for clusters that are too many to list.
   *
   * @param quotes whether to show a typical row of each, which a log must not hold
   */
  static String of(JsonNode summary, int most, boolean quotes) {
    int k = summary.path("clusterSizes").size();
    JsonNode families = summary.path(FamilyFields.NAME);
    List<String> lines = new ArrayList<>(List.of(heading(summary, noun(summary))));
    if (!families.isEmpty()) {
      lines.addAll(FamilyFields.lines(summary, families));
    }
    if (!families.isEmpty() && k > most) {
      lines.add("describe lists all clusters, and with --family N those of one family.");
    } else {
      lines.addAll(clusterLines(summary, IntStream.range(0, k), most, quotes));
      if (k > most) {
        lines.add(format("... and %,d smaller ones, which describe lists too.", k - most));
      }
    }
    if (summary.has(DriftFields.NAME)) {
      lines.add(DriftFields.tally(summary));
    }
    return String.join("\n", lines);
  }

  static String ofFamily(JsonNode summary, int number) {
    JsonNode families = summary.path(FamilyFields.NAME);
    if (!families.has(number)) {
      throw new UserError(
          families.isEmpty()
              ? "This result has no families, which kmeans and gmm form above 100 clusters. Leave --family out."
              : format(
                  "--family %d is not valid. Give a number from 0 to %d.",
                  number, families.size() - 1));
    }
    List<String> lines = FamilyFields.lines(summary, List.of(families.get(number)));
    lines.addAll(
        clusterLines(
            summary,
            IntStream.of(FamilyFields.clusters(families.get(number))),
            Integer.MAX_VALUE,
            true));
    return String.join("\n", lines);
  }

  private static String noun(JsonNode summary) {
    String model = summary.path("model").asText();
    boolean topics =
        Stream.of(ModelType.values())
            .anyMatch(type -> type.toString().equals(model) && ModelOption.hasTopics(type));
    return topics ? "topic" : "cluster";
  }

  private static List<String> clusterLines(
      JsonNode summary, IntStream clusters, int most, boolean quotes) {
    JsonNode sizes = summary.path("clusterSizes");
    List<String> lines = new ArrayList<>();
    lines.add(format("%7s %9s", noun(summary), "rows") + DriftFields.headings(summary));
    clusters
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
              if (quotes && !text.isEmpty()) {
                lines.add(
                    format(
                        "%s\"%s\"",
                        " ".repeat(figures.length()),
                        StringUtils.abbreviate(text, QUOTED_CHARACTERS)));
              }
            });
    return lines;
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
      heading += format(", energy %.9g (lower is better)", summary.get("energy").asDouble());
    }
    JsonNode metrics = summary.path("metrics");
    if (metrics.has("nmi")) {
      heading +=
          format(
              "; against the labels NMI %.3f, ARI %.3f (1 is a perfect match)",
              metrics.get("nmi").asDouble(), metrics.get("ari").asDouble());
    }
    return heading;
  }
}
