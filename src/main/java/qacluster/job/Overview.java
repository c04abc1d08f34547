package qacluster.job;

import static qacluster.Messages.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import qacluster.Messages;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaClusterDrift.Status;

/**
 * A result in a few readable lines, from its summary alone.
 *
 * @param quotes whether to show a typical row of each cluster, which a log must not hold
 */
record Overview(QaResultSummary summary, boolean quotes) {
  private static final int QUOTED_CHARACTERS = 90;
  private static final int LISTED_NUMBERS = 20;

  /**
   * Lists the largest {@code most} clusters, in the order of their numbers. Families come first,
   * and stand in for clusters that are too many to list.
   */
  String of(int most) {
    int k = summary.clusterSizes().length;
    List<SummaryParts.Family> families = summary.families();
    List<String> lines = new ArrayList<>(List.of(heading()));
    if (!families.isEmpty()) {
      lines.addAll(familyLines(families));
    }
    if (!families.isEmpty() && k > most) {
      lines.add("describe lists all clusters, and with --family N those of one family.");
    } else {
      lines.addAll(clusterLines(IntStream.range(0, k), most));
      if (k > most) {
        lines.add(format("... and %,d smaller ones, which describe lists too.", k - most));
      }
    }
    if (!summary.drift().isEmpty()) {
      lines.add(tally());
    }
    return Secrets.outOfText(String.join("\n", lines));
  }

  String ofFamily(int number) {
    List<SummaryParts.Family> families = summary.families();
    if (number < 0 || number >= families.size()) {
      throw new UserError(
          families.isEmpty()
              ? "This result has no families, which kmeans and gmm form above 100 clusters. Leave --family out."
              : format(
                  "--family %d is not valid. Give a number from 0 to %d.",
                  number, families.size() - 1));
    }
    List<String> lines = familyLines(families.subList(number, number + 1));
    lines.addAll(clusterLines(IntStream.of(families.get(number).clusters()), Integer.MAX_VALUE));
    return Secrets.outOfText(String.join("\n", lines));
  }

  private String noun() {
    return summary.modelType().hasTopics() ? "topic" : "cluster";
  }

  private String heading() {
    int k = summary.k();
    String heading =
        format("%s: %,d rows in %s", summary.model(), summary.rows(), Messages.count(k, noun()));
    if (summary.unassigned() > 0) {
      heading += format(", of which %,d in none", summary.unassigned());
    }
    if (!Double.isNaN(summary.energy())) {
      heading += format(", energy %.9g (lower is better)", summary.energy());
    }
    Map<String, Double> metrics = summary.metrics();
    if (metrics.containsKey("nmi")) {
      heading +=
          format(
              "; against the labels NMI %.3f, ARI %.3f (1 is a perfect match)",
              metrics.getOrDefault("nmi", 0.0), metrics.getOrDefault("ari", 0.0));
    }
    return heading;
  }

  private List<String> familyLines(List<SummaryParts.Family> families) {
    long[] sizes = summary.clusterSizes();
    List<String> lines =
        new ArrayList<>(List.of(format("%7s %9s %11s", "family", "clusters", "rows")));
    for (SummaryParts.Family family : families) {
      long rows = IntStream.of(family.clusters()).mapToLong(cluster -> sizes[cluster]).sum();
      lines.add(
          line(
              format("%7d %,9d %,11d  ", family.family(), family.clusters().length, rows),
              family.description()));
    }
    return lines;
  }

  private static String line(String figures, String description) {
    return (figures + description.replaceAll("\\s+", " ")).stripTrailing();
  }

  private List<String> clusterLines(IntStream clusters, int most) {
    long[] sizes = summary.clusterSizes();
    List<QaClusterDrift> drift = summary.drift();
    List<String> descriptions = summary.descriptions();
    List<List<String>> texts = quotes ? summary.typicalTexts() : List.of();
    List<String> lines = new ArrayList<>();
    lines.add(format("%7s %9s", noun(), "rows") + (drift.isEmpty() ? "" : "  status      drift"));
    for (int cluster :
        clusters
            .boxed()
            .sorted(Comparator.comparingLong(c -> -sizes[c]))
            .limit(most)
            .sorted()
            .toList()) {
      String status =
          cluster < drift.size()
              ? format("  %-10s  %5.3f", drift.get(cluster).status(), drift.get(cluster).drift())
              : "";
      String figures = format("%7d  %,9d%s  ", cluster, sizes[cluster], status);
      lines.add(line(figures, cluster < descriptions.size() ? descriptions.get(cluster) : ""));
      if (cluster < texts.size() && !texts.get(cluster).isEmpty()) {
        String text = StringUtils.abbreviate(texts.get(cluster).get(0), QUOTED_CHARACTERS);
        lines.add(" ".repeat(figures.length()) + '"' + text + '"');
      }
    }
    return lines;
  }

  /** Counts all clusters, also those that the table leaves out, and names the changed ones. */
  private String tally() {
    List<String> parts = new ArrayList<>();
    for (Status status : Status.values()) {
      List<String> clusters =
          summary.drift().stream()
              .filter(one -> one.status() == status)
              .map(
                  one ->
                      one.cluster()
                          + (one.formerly() < 0 ? "" : " like the earlier " + one.formerly()))
              .toList();
      if (status == Status.CONTINUING) {
        parts.add(format("%,d %s", clusters.size(), status));
      } else if (!clusters.isEmpty()) {
        parts.add(
            format(
                "%,d %s (%s %s%s)",
                clusters.size(),
                status,
                clusters.size() == 1 ? "number" : "numbers",
                String.join(", ", clusters.subList(0, Math.min(LISTED_NUMBERS, clusters.size()))),
                clusters.size() > LISTED_NUMBERS ? ", ..." : ""));
      }
    }
    return "Since the earlier fit: " + String.join("; ", parts) + ".";
  }
}
