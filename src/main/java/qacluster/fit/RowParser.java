package qacluster.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RandomStreams;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.ParsedRows;
import qacluster.ml.internal.Columns;
import qacluster.model.WeightedChoice;

/**
 * Turns a row of features, a weight, an exclusion, a start and a misfit into the engine's entry.
 *
 * @param k 0 if the rows have no start
 * @param limit the misfit beyond which a row is set aside
 */
public record RowParser(
    FeatureKind features, String weightCol, float limit, int k, boolean autoK, long seed)
    implements ParsedRows.Parser {
  /** The name, if it is empty or that of a column of starts. */
  public static String checkedStart(StructType schema, String name) {
    if (name.isEmpty()) {
      return name;
    }
    DataType type = Columns.typeOf(schema, name, "initialCol");
    if (!Columns.isVector(type) && !(type instanceof NumericType)) {
      throw new UserError(
          Messages.format(
              "The column '%s' holds %s. Set `initialCol` to cluster numbers or share vectors.",
              name, type.simpleString()));
    }
    return name;
  }

  @Override
  public ParsedRow parse(Row row) {
    ParsedRow entry =
        features.parse(row.getAs(0)).weighing(RowLimits.weight(row.get(1), weightCol));
    if ((row.get(2) instanceof Boolean excluded && excluded)
        || (row.get(4) instanceof Double misfit && misfit > limit)) {
      return ParsedRow.setAside(entry.width(), entry.signature());
    }
    if (k == 0) {
      return entry;
    }
    if (!autoK && features != FeatureKind.TOKENS && !(row.get(3) instanceof Vector)) {
      // Without k shares for each row.
      int label = label(row.get(3), k);
      return entry.startingFrom(
          new int[] {label >= 0 ? label : RandomStreams.at(seed, entry.signature()).nextInt(k)});
    }
    int[] labels = new int[features == FeatureKind.TOKENS ? entry.words().length : 1];
    double[] shares = shares(row.get(3), k, autoK);
    SplittableRandom random = RandomStreams.at(seed, entry.signature());
    Arrays.setAll(
        labels, item -> WeightedChoice.draw(shares, random).orElseGet(() -> random.nextInt(k)));
    return entry.startingFrom(labels);
  }

  /**
   * The chance of starting in each cluster; all 0 if the start is unknown. A fit that finds k may
   * have fewer clusters than its start.
   */
  public static double[] shares(@Nullable Object start, int k, boolean autoK) {
    if (!autoK) {
      return shares(start, k);
    }
    double[] shares =
        start instanceof Vector vector
            ? Arrays.copyOf(shares(start, Math.max(k, vector.size())), k)
            : shares(label(start, ClusterLimits.DENSE_K_MEANS) < k ? start : null, k);
    shares[k - 1] += Arrays.stream(shares).sum() == 0 ? 1 : 0;
    return shares;
  }

  private static double[] shares(@Nullable Object start, int k) {
    double[] shares = new double[k];
    if (start instanceof Vector vector) {
      if (vector.size() > k
          || !Arrays.stream(vector.toArray())
              .allMatch(share -> share >= 0 && Double.isFinite(share))) {
        throw new UserError(
            Messages.format(
                "The start has %d shares and `k` is %d. Give at most `k`, none negative.",
                vector.size(), k));
      }
      return vector.toArray();
    }
    int label = label(start, k);
    if (label >= 0) {
      shares[label] = 1;
    }
    return shares;
  }

  /** −1 if it is unknown. */
  private static int label(@Nullable Object start, int k) {
    if (!(start instanceof Number number)) {
      return -1;
    }
    int label = number.intValue();
    if (label != number.doubleValue() || label < -1 || label >= k) {
      throw new UserError(
          Messages.format(
              "The start is cluster %s but `k` is %d. Give 0 to %d, or null.", number, k, k - 1));
    }
    return label;
  }
}
