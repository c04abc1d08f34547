package qacluster.cli;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.io.result.Draft;
import qacluster.io.result.ProbabilityColumn;
import qacluster.io.result.ResultFolder;
import qacluster.io.result.TableFormat;
import qacluster.io.result.TableWriter;
import qacluster.ml.QaModelType;
import qacluster.rows.Accompanied;
import qacluster.rows.RowStep;
import qacluster.rows.RowTable;

/**
 * The columns of {@code assignments/}.
 *
 * @param kind what the model gives beside a cluster
 */
record Assignments(int k, QaModelType.Memberships kind, Memberships memberships)
    implements Serializable {
  static final String CLUSTER = "cluster";

  /** Whether a row's probabilities or shares are written. */
  boolean hasShares() {
    return kind != QaModelType.Memberships.NONE && memberships.largest() > 0;
  }

  /** The columns that follow the id. */
  StructType schema() {
    StructType schema = new StructType().add(CLUSTER, DataTypes.IntegerType);
    boolean topics = kind == QaModelType.Memberships.TOPIC_SHARES;
    if (hasShares() && memberships.equals(Memberships.ALL)) {
      return schema.add(ProbabilityColumn.all(topics ? "topic" : "probability", k));
    }
    for (int rank = 1; hasShares() && rank <= Math.min(k, memberships.largest()); rank++) {
      schema =
          schema
              .add("top" + rank + (topics ? "_topic" : "_cluster"), DataTypes.IntegerType)
              .add(ProbabilityColumn.one("top" + rank + (topics ? "_share" : "_probability"), k));
    }
    return schema;
  }

  /** Their values. {@code shares} are null unless it {@link #hasShares}. */
  @Nullable Object[] values(int cluster, @Nullable Vector shares) {
    if (shares == null || memberships.equals(Memberships.ALL)) {
      return shares == null ? new Object[] {cluster} : new Object[] {cluster, shares};
    }
    double[] pairs = largest(shares.toArray(), Math.min(k, memberships.largest()));
    Object[] values = new Object[1 + pairs.length];
    values[0] = cluster;
    for (int at = 0; at < pairs.length; at += 2) {
      values[1 + at] = (int) pairs[at];
      values[2 + at] = pairs[at + 1];
    }
    return values;
  }

  /** Writes rows that begin with these columns, the second of which is the cluster. */
  Output output(
      RowTable rows, List<String> columns, RowStep step, TableFormat format, Draft draft) {
    int kinds = k + 1;
    TableWriter writer =
        new TableWriter(
            rows.spark(),
            format,
            draft.uriOf(ResultFolder.ASSIGNMENTS),
            columns,
            step,
            row -> Math.floorMod(row.getInt(1), kinds),
            kinds);
    return new Output(writer, new Accompanied(rows, writer));
  }

  /** The first pass that adds something up over the {@code rows} also writes them. */
  record Output(TableWriter writer, Accompanied rows) {
    /** Returns the rows of each cluster, and last those in none. */
    long[] finish() {
      return writer.finish(rows);
    }
  }

  /** The fields of a summary that those counts give. */
  static Map<String, Object> counts(long[] sizes) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rows", Arrays.stream(sizes).sum());
    fields.put("unassigned", sizes[sizes.length - 1]);
    fields.put("clusterSizes", Arrays.copyOf(sizes, sizes.length - 1));
    return fields;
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
