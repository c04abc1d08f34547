package qacluster.report.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import qacluster.prepare.stats.ColumnMoments;

/**
 * What one pass collects of points. Which are typical depends on the means, so that is settled
 * afterwards, among a sample of each cluster that has a card.
 */
public final class PointSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The candidates for typical members hold about so many numbers, and the picture's sample too.
   */
  private static final double SAMPLED_VALUES = 2_000_000;

  private static final double MAX_CANDIDATES = 20_000;
  private static final double MIN_CANDIDATES_PER_SLOT = 20;
  private static final int MIN_PICTURED = 200;
  private static final long MAX_DETAILED_VALUES = 200_000;

  final ClusterSummaries clusters;
  final ClusterTerms texts = new ClusterTerms();
  final ArrayList<Candidate> candidates = new ArrayList<>();

  /**
   * Whether the clusters without a card have moments of their own too, at the place of their rank.
   */
  final boolean detailed;

  final ColumnMoments[] slots;

  private final transient ClusterRanking ranking;
  private final transient Views views;
  private final transient double budget;

  /** Makes a row's features, and the vector that ends in its categories, into numbers. */
  public interface View extends Serializable {
    double[] of(Vector features, Vector encoded);
  }

  /** The point that the page describes, which has so many dimensions. */
  public record Views(View shown, int dimensions) implements Serializable {}

  record Candidate(Member member, double[] point, String opening) implements Serializable {}

  PointSums(ClusterRanking ranking, Views views) {
    this.ranking = ranking;
    this.views = views;
    budget = Math.min(MAX_CANDIDATES, SAMPLED_VALUES / Math.max(1, views.dimensions));
    clusters =
        new ClusterSummaries(
            ranking,
            0,
            (int) Math.max(MIN_PICTURED, Math.min(budget, ClusterSummaries.SAMPLE_SIZE)));
    detailed = (long) ranking.k() * views.dimensions <= MAX_DETAILED_VALUES;
    slots = empty((detailed ? ranking.k() : ranking.restSlot()) + 1);
  }

  private static ColumnMoments[] empty(int count) {
    return Stream.generate(ColumnMoments::new).limit(count).toArray(ColumnMoments[]::new);
  }

  void add(MemberRow row) {
    double[] point = views.shown.of(row.features(), row.encoded());
    Member member = row.member(Arrays.hashCode(point));
    int slot = ranking.slot(member.cluster);
    clusters.count(slot, member, () -> point);
    clusters.labels.add(row);
    // A far outlier would make all clusters look alike.
    if (member.cluster < 0 || member.weight == 0) {
      return;
    }
    slots[detailed ? ranking.rank(member.cluster) : slot].add(point, member.weight);
    Object text = row.text();
    if (text != null) {
      texts.offer(member, ranking, text);
    }
    double quota = Math.max(MIN_CANDIDATES_PER_SLOT, budget / ranking.restSlot());
    if (slot < ranking.restSlot()
        && member.samplingKey
            < Math.max(
                quota / (double) ranking.size(member.cluster), budget / (double) ranking.rows())) {
      candidates.add(new Candidate(member, point, row.opening()));
    }
  }

  PointSums merge(PointSums other) {
    clusters.merge(other.clusters);
    texts.merge(other.texts);
    candidates.addAll(other.candidates);
    IntStream.range(0, slots.length).forEach(slot -> slots[slot].add(other.slots[slot]));

    return this;
  }
}
