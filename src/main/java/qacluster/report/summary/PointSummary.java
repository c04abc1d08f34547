package qacluster.report.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.stats.ColumnMoments;

/**
 * The means and spreads of clusters of points. *
 *
 * @param names of the columns that are numbers; empty if they have none
 * @param categories each of their levels is one more column after those, of 1, 0 or NaN
 * @param words for each cluster, those of its texts that describe it; no lists without texts
 * @param scale one over each column's standard deviation; 0 for a constant column. The levels of a
 *     category share that of all together.
 */
public record PointSummary(
    ClusterRanking ranking,
    ClusterSummaries clusters,
    List<String> names,
    Categories categories,
    List<List<String>> words,
    PointSums sums,
    double[] centre,
    double[] scale)
    implements DataSummary {
  /** More numbers than this say nothing to a reader unless they have names. */
  private static final int READABLE_UNNAMED = 6;

  /** Months, hours and the questions of a survey are numbered too, but are fewer. */
  private static final int READABLE_NUMBERED = 60;

  /** One pass over members with features. */
  public static PointSummary of(
      Members members,
      ClusterRanking ranking,
      List<String> names,
      Categories categories,
      PointSums.Views views) {
    PointSums sums =
        members.gather(() -> new PointSums(ranking, views), PointSums::add, PointSums::merge);
    ColumnMoments all = new ColumnMoments();
    Stream.of(sums.slots).forEach(all::add);
    double[] centre = all.means();
    double[] scale = new double[centre.length];
    Arrays.setAll(scale, j -> all.deviation(j) > 0 ? 1 / all.deviation(j) : 0);
    int first = centre.length - categories.allLevels();
    for (int levels : categories.levelCounts()) {
      double variance =
          IntStream.range(first, first + levels)
              .mapToDouble(j -> Math.pow(all.deviation(j), 2))
              .sum();
      Arrays.fill(scale, first, first + levels, variance > 0 ? 1 / Math.sqrt(variance) : 0);
      first += levels;
    }
    for (PointSums.Candidate candidate : sums.candidates) {
      int slot = ranking.slot(candidate.member().cluster);
      double distance = 0;
      for (int j = 0; j < scale.length; j++) {
        double gap = (candidate.point()[j] - sums.slots[slot].means()[j]) * scale[j];
        // An unobserved level counts as much as a usual wrong one.
        distance += Double.isNaN(gap) ? Math.pow(all.deviation(j) * scale[j], 2) : gap * gap;
      }
      sums.clusters
          .candidates(slot)
          .offer(
              candidate.member(),
              -distance,
              candidate.opening(),
              Arrays.hashCode(candidate.point()),
              1);
    }
    return new PointSummary(
        ranking, sums.clusters, names, categories, List.of(), sums, centre, scale);
  }

  /** A sample of each cluster's texts. */
  public ClusterTerms texts() {
    return sums.texts;
  }

  public PointSummary withWords(List<List<String>> lists) {
    return new PointSummary(ranking, clusters, names, categories, lists, sums, centre, scale);
  }

  /** Whether the columns are many and have no names, or one name with a number. */
  public boolean isEmbedding() {
    if (!categories.isEmpty()) {
      return false;
    }
    return names.isEmpty()
        ? dimensions() > READABLE_UNNAMED
        : dimensions() > READABLE_NUMBERED
            && names.stream().map(name -> name.replaceAll("\\d+", "")).distinct().count() == 1;
  }

  public int dimensions() {
    return centre.length;
  }

  /** How many of the columns are no levels. */
  public int numbers() {
    return centre.length - categories.allLevels();
  }

  /** Of the rows of some clusters. Empty if there were too many numbers to keep them for each. */
  public Optional<ColumnMoments> moments(int... group) {
    ColumnMoments all = new ColumnMoments();
    for (int cluster : group) {
      if (!sums.detailed && ranking.slot(cluster) == ranking.restSlot()) {
        return Optional.empty();
      }
      all.add(sums.slots[ranking.rank(cluster)]);
    }
    return Optional.of(all);
  }

  /** How far the part's mean lies above that of all points, in standard deviations. */
  public double standardizedMean(ColumnMoments part, int column) {
    return coarse((part.means()[column] - centre[column]) * scale[column]);
  }

  /** The sampled points, standardized and hashed. */
  public List<double[]> sketches() {
    return clusters.sampledDetails().stream().map(this::sketch).toList();
  }

  private double[] sketch(double[] point) {
    double[] scaled = new double[point.length];
    Arrays.setAll(
        scaled, j -> Double.isNaN(point[j]) ? 0 : coarse((point[j] - centre[j]) * scale[j]));
    return FeatureHashing.of(Vectors.dense(scaled), FeatureHashing.LENGTH);
  }

  /** Hides the rounding of merged sums, which would otherwise settle ties between neighbours. */
  private static double coarse(double deviations) {
    return Math.rint(deviations * 4096) / 4096;
  }
}
