package qacluster.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.ml.evaluation.QaLabelMetrics;
import qacluster.ml.internal.ModelType;
import qacluster.result.Draft;
import qacluster.result.ProbabilityColumn;
import qacluster.result.ResultFolder;
import qacluster.result.TableWriter;
import qacluster.table.RowStep;
import qacluster.table.RowTable;
import qacluster.table.TeeTable;

/**
 * The columns of {@code assignments/}.
 *
 * @param kind what the model gives beside a cluster
 */
record Assignments(int k, ModelType.Memberships kind, OutputSettings settings)
    implements Serializable {
  static final String CLUSTER = "cluster";
  static final String DISTANCE = "distance";

  /** Whether a row's probabilities or shares are written. */
  boolean hasShares() {
    return kind != ModelType.Memberships.NONE && settings.largest() > 0;
  }

  /** The columns that follow the id. */
  StructType schema() {
    StructType schema = new StructType().add(CLUSTER, DataTypes.IntegerType);
    if (settings.distances()) {
      return schema.add(DISTANCE, DataTypes.DoubleType);
    }
    boolean topics = kind == ModelType.Memberships.TOPIC_SHARES;
    if (hasShares() && settings.largest() == OutputSettings.ALL) {
      return schema.add(ProbabilityColumn.all(topics ? "topic" : "probability", k));
    }
    for (int rank = 1; hasShares() && rank <= Math.min(k, settings.largest()); rank++) {
      schema =
          schema
              .add("top" + rank + (topics ? "_topic" : "_cluster"), DataTypes.IntegerType)
              .add(ProbabilityColumn.one("top" + rank + (topics ? "_share" : "_probability"), k));
    }
    return schema;
  }

  /** The values of those columns. The {@code shares} are null unless it {@link #hasShares}. */
  @Nullable Object[] values(int cluster, @Nullable Vector shares, @Nullable Double distance) {
    if (settings.distances()) {
      return new @Nullable Object[] {cluster, distance};
    }
    if (shares == null || settings.largest() == OutputSettings.ALL) {
      return shares == null ? new Object[] {cluster} : new Object[] {cluster, shares};
    }
    double[] pairs = largest(shares.toArray(), Math.min(k, settings.largest()));
    Object[] values = new Object[1 + pairs.length];
    values[0] = cluster;
    for (int at = 0; at < pairs.length; at += 2) {
      values[1 + at] = (int) pairs[at];
      values[2 + at] = pairs[at + 1];
    }
    return values;
  }

  /**
   * Writes rows that begin with these columns, the second of which is the cluster. The step's
   * values are followed by the input's kept columns.
   */
  Output output(RowTable rows, List<String> columns, RowStep step, Draft draft) {
    int kinds = k + 1;
    int own = columns.size();
    List<StructField> kept =
        Stream.of(rows.schema().fields())
            .filter(field -> field.name().startsWith(Input.KEPT))
            .toList();
    int count = kept.size();
    int written = step.schema().size();
    RowStep.Change change = step.change();
    RowStep whole =
        new RowStep(
            extended(
                step.schema(),
                kept.stream()
                    .map(
                        field ->
                            DataTypes.createStructField(
                                field.name().substring(Input.KEPT.length()),
                                field.dataType(),
                                true))
                    .toList()),
            count == 0
                ? change
                : row ->
                    ArrayUtils.addAll(
                        Arrays.copyOf(change.apply(row), written),
                        Arrays.copyOfRange(RowStep.values(row), own, own + count)));
    TableWriter writer =
        new TableWriter(
            rows.spark(),
            settings.format(),
            draft.uriOf(ResultFolder.ASSIGNMENTS),
            Stream.concat(columns.stream(), kept.stream().map(StructField::name)).toList(),
            whole,
            row -> Math.floorMod(row.getInt(1), kinds),
            kinds);
    Map<String, String> types = new LinkedHashMap<>();
    for (int column = 0; column < whole.schema().size(); column++) {
      StructField field = whole.schema().fields()[column];
      boolean plain = field.dataType() instanceof NumericType;
      if (column == 0 || column >= written) {
        types.put(field.name(), plain ? field.dataType().simpleString() : "string");
      }
    }
    return new Output(types, writer, settings.byCluster() ? rows : new TeeTable(rows, writer));
  }

  /** Adds columns of the input. One whose name is taken, in any case, gets a prefix. */
  static StructType extended(StructType own, List<StructField> added) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Stream.of(own.fields()).map(ProbabilityColumn::names).forEach(taken::addAll);
    List<StructField> all = new ArrayList<>(List.of(own.fields()));
    for (StructField field : added) {
      String name = field.name();
      while (!taken.add(name)) {
        name = "input_" + name;
      }
      all.add(DataTypes.createStructField(name, field.dataType(), true));
    }
    return new StructType(all.toArray(StructField[]::new));
  }

  /**
   * Unless they must be sorted into folders, the first pass that adds something up over the {@code
   * rows} also writes them.
   */
  record Output(Map<String, String> inputTypes, TableWriter writer, RowTable rows) {
    SummaryParts.Counts finish(Optional<QaLabelMetrics> metrics, RunLog log) {
      TableWriter.Written written =
          rows instanceof TeeTable tee ? writer.finish(tee) : writer.writeFolders(rows, 1);
      if (written.escapedKeys() > 0) {
        log.notice(
            Messages.format(
                "Ids that a spreadsheet could run as a formula, and that so have a ' in front: %,d. Take it off before a join, or pass --output-format parquet.",
                written.escapedKeys()));
      }
      // The last count is of the rows in no cluster.
      long[] sizes = written.rows();
      return new SummaryParts.Counts(
          Arrays.stream(sizes).sum(),
          sizes[sizes.length - 1],
          Arrays.copyOf(sizes, sizes.length - 1),
          metrics.map(QaLabelMetrics::asMap).orElse(null),
          inputTypes);
    }
  }

  /** Pairs of a cluster and its share, largest first, and of equals the lowest cluster. */
  static double[] largest(double[] shares, int count) {
    double[] pairs = new double[2 * count];
    for (int cluster = 0; cluster < shares.length; cluster++) {
      int rank = Math.min(cluster, count);
      while (rank > 0 && shares[cluster] > pairs[2 * rank - 1]) {
        rank--;
      }
      if (rank < count) {
        System.arraycopy(
            pairs, 2 * rank, pairs, 2 * rank + 2, 2 * (Math.min(cluster, count - 1) - rank));
        pairs[2 * rank] = cluster;
        pairs[2 * rank + 1] = shares[cluster];
      }
    }
    return pairs;
  }
}
