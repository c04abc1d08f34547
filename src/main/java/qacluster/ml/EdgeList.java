package qacluster.ml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import qacluster.Messages;
import qacluster.RandomStreams;
import qacluster.UserError;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Shard;
import qacluster.fit.RowParser;
import qacluster.fit.RowWeights;
import qacluster.ml.internal.Columns;
import qacluster.model.Labels;
import qacluster.model.WeightedChoice;
import qacluster.model.spectral.Graph;

/** An edge list on the driver, with its vertices numbered in the order of their first mention. */
final class EdgeList {
  /** An edge is held at both ends, with its weight. */
  static final int BYTES_PER_EDGE = 24;

  /** Driver heap for one edge on its way from a row into the graph. */
  private static final int GATHERED_BYTES_PER_EDGE = 120;

  private static final double MAX_WEIGHT = 1e100;

  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final Map<Integer, Integer> starts = new HashMap<>();
  private final int[] ends;
  private final double[] weights;
  private final QaSpectralClusteringParams stage;
  private final SplittableRandom random;

  private final int k;

  private EdgeList(QaSpectralClusteringParams stage, int k, int edges) {
    this.k = k;
    this.stage = stage;
    ends = new int[2 * edges];
    weights = new double[edges];
    random = RandomStreams.at(stage.getSeed());
  }

  static EdgeList read(QaSpectralClusteringParams stage, int k, Dataset<?> dataset) {
    StructType schema = dataset.schema();
    Columns.typeOf(schema, stage.getSrcCol(), "srcCol");
    Columns.typeOf(schema, stage.getDstCol(), "dstCol");
    boolean weighted = !RowWeights.checked(stage.getWeightCol(), schema).isEmpty();
    JavaRDD<Row> rows =
        dataset
            .select(
                Columns.named(stage.getSrcCol()).cast("string"),
                Columns.named(stage.getDstCol()).cast("string"),
                weighted ? Columns.named(stage.getWeightCol()).cast("double") : functions.lit(1.0),
                stage.getInitialCol().isEmpty()
                    ? functions.lit(-1)
                    : Columns.named(RowParser.checkedStart(schema, stage.getInitialCol())))
            .javaRDD();
    long count = rows.count();
    long most =
        Math.min(Runtime.getRuntime().maxMemory() / GATHERED_BYTES_PER_EDGE, Integer.MAX_VALUE / 4);
    if (count > most) {
      throw new UserError(
          Messages.format(
              "There are %d edges, and this driver can hold %d. Raise --driver-memory, or drop weak edges.",
              count, most));
    }
    EdgeList edges = new EdgeList(stage, k, (int) count);
    Iterator<Row> each = rows.toLocalIterator();
    for (int edge = 0; edge < count; edge++) {
      edges.put(edge, each.next());
    }
    return edges;
  }

  private void put(int edge, Row row) {
    if (row.isNullAt(0)
        || row.isNullAt(1)
        || row.isNullAt(2)
        || !(row.getDouble(2) >= 0 && row.getDouble(2) <= MAX_WEIGHT)) {
      throw new UserError(
          Messages.format(
              "Row %d, counting from 0: The edge from %s to %s has the weight %s. Give two vertices and a finite weight of 0 or more.",
              edge, row.get(0), row.get(1), row.get(2)));
    }
    for (int side = 0; side < 2; side++) {
      ends[2 * edge + side] =
          numbers.computeIfAbsent(row.getString(side), vertex -> numbers.size());
    }
    weights[edge] = row.getDouble(2);
    if (!stage.getInitialCol().isEmpty()) {
      WeightedChoice.draw(RowParser.shares(row.get(3), k, stage.getAutoK()), random)
          .ifPresent(label -> starts.put(ends[2 * edge], label));
    }
  }

  String[] vertices() {
    return numbers.keySet().toArray(String[]::new);
  }

  DatasetStats stats() {
    long checksum =
        RandomStreams.seedAt(Arrays.hashCode(ends), Arrays.hashCode(weights), starts.hashCode());
    return new DatasetStats(
        numbers.size(),
        0,
        numbers.size(),
        weights.length,
        (long) BYTES_PER_EDGE * weights.length,
        checksum);
  }

  Shard<Graph> shard() {
    return Shard.ofItems(
        new Graph(numbers.size(), ends, weights),
        numbers.size(),
        stage.getInitialCol().isEmpty() ? null : start());
  }

  /** A vertex with no start of its own takes that of a vertex that points to it. */
  private Labels start() {
    Labels labels = Labels.random(numbers.size(), k, random);
    for (int edge = 0; edge < weights.length; edge++) {
      labels.set(
          ends[2 * edge + 1], starts.getOrDefault(ends[2 * edge], labels.get(ends[2 * edge + 1])));
    }
    starts.forEach(labels::set);
    return labels;
  }
}
