package qacluster.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.report.NumberText;
import qacluster.report.UserText;
import qacluster.report.summary.Member;
import qacluster.report.summary.PointSummary;
import qacluster.report.svg.Embedding2D;
import qacluster.report.svg.ScatterPlot;

/**
 * Describes clusters of points by the columns in which they stand out, and by their words if they
 * have some. Words take the place of the columns of an embedding.
 */
final class PointsView extends DataView {
  private static final int LISTED_COLUMNS = 6;
  private static final int HEADLINE_COLUMNS = 3;
  private static final double NOTABLE_DEVIATIONS = 0.3;
  private static final double FULL_BAR_DEVIATIONS = 2.5;
  private static final double OUTLIER_MARGIN = 0.25;

  private final PointSummary summary;
  private final boolean embedding;
  private final List<String> levelNames;

  PointsView(PointSummary summary) {
    super(summary, "point", "cluster");
    this.summary = summary;
    embedding = summary.isEmbedding();
    levelNames = summary.categories().levelNames(" = ");
  }

  @Override
  String picture() {

    if (summary.dimensions() > 2 || !levelNames.isEmpty()) {
      return scatterFigure(
          map(Embedding2D.nearest(summary.sketches()))
              .svg(cluster -> (cluster + " " + firstWords(cluster, 1)).strip()),
          "Points that are alike in the %s standardized columns lie together; long distances mean nothing."
              .formatted(NumberText.count(columns())));
    }
    List<Member> sampled = clusters.sampledMembers();
    List<double[]> details = clusters.sampledDetails();
    // A point with a gap has no place.
    int[] whole =
        IntStream.range(0, details.size())
            .filter(i -> !Double.isNaN(StatUtils.sum(details.get(i))))
            .toArray();
    List<Member> items = IntStream.of(whole).mapToObj(sampled::get).toList();
    List<double[]> points = IntStream.of(whole).mapToObj(details::get).toList();
    boolean line = summary.dimensions() == 1;
    double[] x = points.stream().mapToDouble(point -> point[0]).toArray();
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> line ? (i + 0.5) / y.length : points.get(i)[1]);
    ScatterPlot plot =
        ScatterPlot.plot(
            items,
            ranking,
            drawnIn(items, x),
            drawnIn(items, y),
            name(0),
            line ? "random spread" : name(1));
    return scatterFigure(
        plot.svg(String::valueOf),
        "The values are those of the input"
            + (items.stream().anyMatch(item -> item.cluster < 0)
                ? ", but far outliers are drawn at the edge."
                : "."));
  }

  /** Keeps outliers within a margin around the clusters, which would otherwise shrink to a dot. */
  private static double[] drawnIn(List<Member> items, double[] values) {
    DoubleSummaryStatistics clustered =
        IntStream.range(0, values.length)
            .filter(i -> items.get(i).cluster >= 0)
            .mapToDouble(i -> values[i])
            .summaryStatistics();
    double margin = OUTLIER_MARGIN * (clustered.getMax() - clustered.getMin());
    return margin > 0
        ? Arrays.stream(values)
            .map(
                value ->
                    Math.max(
                        clustered.getMin() - margin, Math.min(clustered.getMax() + margin, value)))
            .toArray()
        : values;
  }

  @Override
  String headline(int cluster) {
    return isToldInWords(cluster) ? firstWords(cluster, HEADLINE_COLUMNS) : profile(cluster);
  }

  private boolean isToldInWords(int cluster) {
    return embedding && !words(cluster).isEmpty();
  }

  @Override
  String profile(int cluster) {
    if (ranking.weight(cluster) == 0) {
      return "empty";
    }
    return isToldInWords(cluster) ? "" : summary.moments(cluster).map(this::profile).orElse("");
  }

  @Override
  String profileOfFamily(int[] clusters) {
    return embedding && !summary.words().isEmpty()
        ? ""
        : summary.moments(clusters).map(this::profile).orElse("");
  }

  private String profile(ColumnMoments part) {
    if (part.means().length == 0) {
      return "empty";
    }
    if (columns() <= HEADLINE_COLUMNS) {
      return told(part, j -> part.means()[j])
          .mapToObj(j -> isLevel(j) ? level(part, j) : name(j) + " = " + mean(part, j))
          .collect(Collectors.joining(", "));
    }
    Map<String, List<String>> traits = new TreeMap<>();
    for (int j : striking(part).stream().limit(HEADLINE_COLUMNS).toList()) {
      double offset = summary.standardizedMean(part, j);
      if ((isLevel(j) ? offset : Math.abs(offset)) >= NOTABLE_DEVIATIONS) {
        traits
            .computeIfAbsent(
                isLevel(j) ? "" : offset > 0 ? "high " : "low ", side -> new ArrayList<>())
            .add(isLevel(j) ? level(part, j) : name(j));
      }
    }
    return traits.isEmpty()
        ? "near the average"
        : traits.entrySet().stream()
            .map(side -> side.getKey() + String.join(", ", side.getValue()))
            .collect(Collectors.joining("; "));
  }

  /** Of the input, where a category is one. */
  private int columns() {
    return summary.numbers() + summary.categories().size();
  }

  private boolean isLevel(int column) {
    return column >= summary.numbers();
  }

  private String level(ColumnMoments part, int column) {
    return name(column) + " (" + NumberText.percent(part.means()[column]) + ")";
  }

  /** Every number, and of each category that the part has, the level with the highest score. */
  private IntStream told(ColumnMoments part, IntToDoubleFunction score) {
    IntStream.Builder told = IntStream.builder();
    IntStream.range(0, Math.min(summary.numbers(), part.means().length))
        .filter(j -> part.present(j) > 0)
        .forEach(told);
    int first = summary.numbers();
    for (int levels : summary.categories().levelCounts()) {
      IntStream.range(first, Math.min(first + levels, part.means().length))
          .filter(j -> part.present(j) > 0)
          .reduce((a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a)
          .ifPresent(told);
      first += levels;
    }
    return told.build();
  }

  @Override
  String cardBody(int cluster) {
    return (isToldInWords(cluster) ? "" : bars(cluster))
        + (words(cluster).isEmpty() ? "" : Html.words(words(cluster)));
  }

  private String bars(int cluster) {
    ColumnMoments part = summary.moments(cluster).orElseThrow();
    List<Integer> columns = striking(part);
    StringBuilder rows = new StringBuilder();
    for (int j : columns() > LISTED_COLUMNS ? columns : columns.stream().sorted().toList()) {
      double offset = summary.standardizedMean(part, j);
      double length = 50 * Math.min(1, Math.abs(offset) / FULL_BAR_DEVIATIONS);
      rows.append(
          ("<tr><th>%s</th><td class='track signed'><i style='margin-left:%s%%;width:%s%%'></i></td>"
                  + "<td>%s <small>%s</small></td></tr>")
              .formatted(
                  Html.name(name(j)),
                  NumberText.pixel(offset < 0 ? 50 - length : 50),
                  NumberText.pixel(length),
                  isLevel(j) ? NumberText.percent(part.means()[j]) : mean(part, j),
                  isLevel(j)
                      ? "all " + NumberText.percent(summary.centre()[j])
                      : "± " + NumberText.rounded(part.deviation(j), 2)));
    }
    return columns.isEmpty() ? "" : Html.table("bars", rows);
  }

  @Override
  String guide() {
    boolean words = summary.words().stream().anyMatch(list -> !list.isEmpty());
    if (embedding && words) {
      return "Each card lists the words of the rows' texts that set the cluster apart, best first. The texts had no part in the fit. Typical points are those nearest to the mean.";
    }
    return "Each card lists the columns in which the cluster stands out most, with its mean ±"
        + " standard deviation. A bar runs right if the mean is above that of all points and left"
        + " if it is below. Typical points are those nearest to the mean."
        + (levelNames.isEmpty()
            ? ""
            : " For a category it lists the level that has gained most, with its percentage in the cluster and in all points.")
        + (words
            ? " Words are those that are clearly more common in the cluster's texts, which had no part in the fit."
            : "");
  }

  /** The mean, down to a hundredth of the column's standard deviation. */
  private String mean(ColumnMoments part, int column) {
    double mean = part.means()[column];
    double digits = Math.ceil(Math.log10(Math.abs(mean) * summary.scale()[column])) + 2;
    return NumberText.rounded(
        mean, summary.scale()[column] == 0 ? 11 : (int) Math.max(3, Math.min(11, digits)));
  }

  private List<Integer> striking(ColumnMoments part) {
    return told(part, j -> summary.standardizedMean(part, j))
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(summary.standardizedMean(part, j))))
        .limit(LISTED_COLUMNS)
        .toList();
  }

  private String name(int column) {
    if (isLevel(column)) {
      return UserText.clip(levelNames.get(column - summary.numbers()), 2 * UserText.NAME);
    }
    return column < summary.names().size()
        ? UserText.clip(summary.names().get(column), UserText.NAME)
        : "column " + (column + 1);
  }
}
