package qacluster.report.summary;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import scala.Tuple2;

/**
 * What the scores need of the table of labels against clusters. There may be as many labels as
 * rows, so cells and labels are kept only as histograms of their sizes, which are exact and small.
 */
public final class LabelCounts implements Mergeable<LabelCounts> {
  private static final long serialVersionUID = 1L;
  private static final int LISTED_LABELS = 24;

  /** For each size, how many cells have it. */
  final TreeMap<Long, Long> cellSizes = new TreeMap<>();

  /** For each size, how many labels have it. */
  final TreeMap<Long, Long> labelSizes = new TreeMap<>();

  /** For each cluster, its labelled rows. */
  final TreeMap<Integer, Long> clusterRows = new TreeMap<>();

  private final TreeMap<Integer, TopK<Long>> commonestLabels = new TreeMap<>();
  private final TopK<Map<Integer, Long>> largestLabels = new TopK<>(LISTED_LABELS);

  static LabelCounts of(Dataset<Row> rows, String labelCol, String clusterCol) {
    JavaRDD<Tuple2<String, Map<Integer, Long>>> labels =
        rows.select(functions.col(labelCol).cast("string"), functions.col(clusterCol).cast("int"))
            .javaRDD()
            .filter(row -> !row.anyNull())
            .mapToPair(row -> new Tuple2<>(row.getString(0), row.getInt(1)))
            .<Map<Integer, Long>>combineByKey(
                cluster -> add(new HashMap<>(), Map.of(cluster, 1L)),
                (cells, cluster) -> add(cells, Map.of(cluster, 1L)),
                LabelCounts::add)
            .map(label -> label);
    return Mergeable.aggregate(
        labels, new LabelCounts(), (table, label) -> table.addLabel(label._1(), label._2()));
  }

  private void addLabel(String label, Map<Integer, Long> cells) {
    long size = sum(cells);
    labelSizes.merge(size, 1L, Long::sum);
    largestLabels.offer((double) size, label, () -> cells);
    add(clusterRows, cells);
    cells.forEach(
        (cluster, count) -> {
          cellSizes.merge(count, 1L, Long::sum);
          commonestLabels
              .computeIfAbsent(cluster, c -> new TopK<>(1))
              .offer(count.doubleValue(), label, () -> count);
        });
  }

  @Override
  public LabelCounts merge(LabelCounts other) {
    add(cellSizes, other.cellSizes);
    add(labelSizes, other.labelSizes);
    add(clusterRows, other.clusterRows);
    other.commonestLabels.forEach(
        (cluster, commonest) -> commonestLabels.merge(cluster, commonest, TopK::merge));
    largestLabels.merge(other.largestLabels);
    return this;
  }

  /** The commonest label of a cluster with its count; nothing if the cluster has no labels. */
  public List<TopK.Entry<Long>> commonestLabel(int cluster) {
    TopK<Long> commonest = commonestLabels.get(cluster);
    return commonest == null ? List.of() : commonest.entries();
  }

  /** The commonest labels, each with its rows per cluster. */
  public List<TopK.Entry<Map<Integer, Long>>> largestLabels() {
    return largestLabels.entries();
  }

  static long sum(Map<?, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  private static <K> Map<K, Long> add(Map<K, Long> counts, Map<K, Long> more) {
    more.forEach((key, count) -> counts.merge(key, count, Long::sum));
    return counts;
  }

  public long labelledRows(int cluster) {
    return clusterRows.getOrDefault(cluster, 0L);
  }
}
