package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import qacluster.ml.internal.ColumnMoments;

/**
 * The means and spreads of clusters of points. The sample holds the points themselves up to two
 * columns, and beyond that their standardized, hashed form.
 *
 * @param names of the columns; empty if they have none
 * @param words for each cluster, those of its texts that describe it; no lists without texts
 * @param scale one over each column's standard deviation; 0 for a constant column
 */
public record PointSummary(
    ClusterRanking ranking,
    ClusterSummaries clusters,
    List<String> names,
    List<List<String>> words,
    SlotMoments moments,
    double[] centre,
    double[] scale)
    implements DataSummary {
  /** More numbers than this say nothing to a reader unless they have names. */
  private static final int READABLE_UNNAMED = 6;

  /** Months, hours and the questions of a survey are numbered too, but are fewer. */
  private static final int READABLE_NUMBERED = 60;

  /** Two Spark jobs over {@link MemberRows} with features, and perhaps text and an earlier view. */
  public static PointSummary of(Dataset<Row> members, ClusterRanking ranking, List<String> names) {
    JavaRDD<Row> rows =
        MemberRows.select(members, col(MemberRows.FEATURES), MemberRows.opening(members));
    SlotMoments moments = moments(members, ranking);
    ColumnMoments all = moments.pooled();
    double[] centre = all.means();
    double[] scale = new double[centre.length];
    Arrays.setAll(scale, j -> all.deviation(j) > 0 ? 1 / all.deviation(j) : 0);
    ClusterSummaries clusters =
        Mergeable.aggregate(
            rows,
            new ClusterSummaries(ranking, 0),
            (partial, row) -> {
              double[] point = point(row);
              Member member = MemberRows.member(row, Arrays.hashCode(point));
              int slot = ranking.slot(member.cluster);
              double distance = 0;
              for (int j = 0; shapesItsCluster(member) && j < point.length; j++) {
                double gap = (point[j] - moments.of(slot).means()[j]) * scale[j];
                distance += gap * gap;
              }
              String text = row.getString(MemberRows.EXTRA + 1);
              partial.candidates(slot).offer(member, -distance, text, Arrays.hashCode(point), 1);
              partial.count(
                  slot, member, () -> point.length <= 2 ? point : hashed(point, centre, scale));
            });
    return new PointSummary(ranking, clusters, names, List.of(), moments, centre, scale);
  }

  private static SlotMoments moments(Dataset<Row> members, ClusterRanking ranking) {
    Column earlierView =
        MemberRows.has(members, MemberRows.EARLIER_VIEW)
            ? col(MemberRows.EARLIER_VIEW)
            : functions.lit(null);
    return Mergeable.aggregate(
        MemberRows.select(members, col(MemberRows.FEATURES), earlierView),
        new SlotMoments(ranking),
        (slots, row) -> {
          Member member = MemberRows.member(row, 0);
          if (shapesItsCluster(member)) {
            slots.of(ranking.slot(member.cluster)).add(point(row), member.weight);
            Vector seen = row.getAs(MemberRows.EXTRA + 1);
            if (seen != null) {
              slots.inEarlierView[member.cluster].add(seen.toArray(), member.weight);
            }
          }
        });
  }

  /** The moments of each cluster's rows in the {@link EarlierView}. */
  public List<ColumnMoments> inEarlierView() {
    return List.of(moments.inEarlierView);
  }

  public PointSummary withWords(List<List<String>> lists) {
    return new PointSummary(ranking, clusters, names, lists, moments, centre, scale);
  }

  /** Whether the columns are many and have no names, or one name with a number. */
  public boolean isEmbedding() {
    return names.isEmpty()
        ? dimensions() > READABLE_UNNAMED
        : dimensions() > READABLE_NUMBERED
            && names.stream().map(name -> name.replaceAll("\\d+", "")).distinct().count() == 1;
  }

  public int dimensions() {
    return centre.length;
  }

  public double mean(int slot, int column) {
    return moments.of(slot).means()[column];
  }

  public double deviation(int slot, int column) {
    return moments.of(slot).deviation(column);
  }

  public boolean isEmpty(int slot) {
    return moments.of(slot).means().length == 0;
  }

  /** How far the slot's mean lies above that of all points, in standard deviations. */
  public double standardizedMean(int slot, int column) {
    return coarse((mean(slot, column) - centre[column]) * scale[column]);
  }

  /** A far outlier would make all clusters look alike. */
  private static boolean shapesItsCluster(Member member) {
    return member.cluster >= 0 && member.weight > 0;
  }

  private static double[] point(Row row) {
    return row.<Vector>getAs(MemberRows.EXTRA).toArray();
  }

  private static double[] hashed(double[] point, double[] centre, double[] scale) {
    return FeatureHashing.of(
        point.length, point.length, j -> j, j -> coarse((point[j] - centre[j]) * scale[j]));
  }

  /** Hides the rounding of merged sums, which would otherwise settle ties between neighbours. */
  private static double coarse(double deviations) {
    return Math.rint(deviations * 4096) / 4096;
  }
}
