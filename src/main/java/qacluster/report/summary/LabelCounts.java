package qacluster.report.summary;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * What the scores need of the table of labels against clusters, in which each row counts with its
 * weight. There may be as many labels as rows, so cells and labels are kept only as {@link
 * PartSizes}.
 */
public final class LabelCounts implements Mergeable<LabelCounts> {
  private static final long serialVersionUID = 1L;
  private static final int LISTED_LABELS = 24;

  final PartSizes cellSizes = new PartSizes();
  final PartSizes labelSizes = new PartSizes();

  /** All labelled rows. */
  final Tally labelled = new Tally();

  private final TreeMap<Integer, TopK<Double>> commonestLabels = new TreeMap<>();
  private final TopK<Map<Integer, Double>> largestLabels = new TopK<>(LISTED_LABELS);

  /** Some rows: their number, and their weight in each cluster. */
  static final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    final TreeMap<Integer, Double> weights = new TreeMap<>();
    long rows;

    Tally add(Tuple2<Integer, Double> row) {
      weights.merge(row._1(), row._2(), Double::sum);
      rows++;
      return this;
    }

    Tally merge(Tally other) {
      other.weights.forEach((cluster, weight) -> weights.merge(cluster, weight, Double::sum));
      rows += other.rows;
      return this;
    }
  }

  /** Rows without a label or a cluster, and those of weight 0, do not. */
  static boolean counts(MemberRow row) {
    return row.label() != null && row.hasCluster() && row.weight() > 0;
  }

  static LabelCounts byShuffle(Members members) {
    JavaRDD<Tuple2<String, Tally>> labels =
        members
            .rows()
            .filter(LabelCounts::counts)
            .mapToPair(row -> new Tuple2<>(row.label(), new Tuple2<>(row.cluster(), row.weight())))
            .<Tally>combineByKey(row -> new Tally().add(row), Tally::add, Tally::merge)
            .map(label -> label);
    return Mergeable.aggregate(
        labels, LabelCounts::new, (table, label) -> table.addLabel(label._1(), label._2()));
  }

  void addLabel(String label, Tally cells) {
    double size = cells.weights.values().stream().mapToDouble(weight -> weight).sum();
    labelSizes.add(size);
    largestLabels.offer(size, label, () -> cells.weights);
    labelled.merge(cells);
    cells.weights.forEach(
        (cluster, weight) -> {
          cellSizes.add(weight);
          commonestLabels
              .computeIfAbsent(cluster, c -> new TopK<>(1))
              .offer(weight, label, () -> weight);
        });
  }

  @Override
  public LabelCounts merge(LabelCounts other) {
    cellSizes.merge(other.cellSizes);
    labelSizes.merge(other.labelSizes);
    labelled.merge(other.labelled);
    other.commonestLabels.forEach(
        (cluster, commonest) -> commonestLabels.merge(cluster, commonest, TopK::merge));
    largestLabels.merge(other.largestLabels);
    return this;
  }

  /** The commonest label of a cluster with its weight; nothing if the cluster has no labels. */
  public List<TopK.Entry<Double>> commonestLabel(int cluster) {
    TopK<Double> commonest = commonestLabels.get(cluster);
    return commonest == null ? List.of() : commonest.entries();
  }

  /** The commonest labels, each with its weight per cluster. */
  public List<TopK.Entry<Map<Integer, Double>>> largestLabels() {
    return largestLabels.entries();
  }

  public double labelledWeight(int cluster) {
    return labelled.weights.getOrDefault(cluster, 0.0);
  }
}
