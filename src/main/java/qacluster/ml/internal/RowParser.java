package qacluster.ml.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.anneal.RandomStreams;
import qacluster.engine.data.DataLayout;
import qacluster.engine.data.ParsedRow;
import qacluster.engine.data.RowSource;
import qacluster.engine.data.Source;
import qacluster.ml.QaParams;
import qacluster.model.WeightedChoice;

/** Turns a row of features, a weight, an exclusion and perhaps a start into the engine's entry. */
public record RowParser(FeatureKind features, OutlierScreen screen, int k, boolean autoK, long seed)
    implements Function<Row, ParsedRow> {
  public static <D> Source<D> source(
      QaParams stage,
      Dataset<?> dataset,
      OutlierScreen screen,
      FeatureKind features,
      DataLayout<D> layout) {
    Column vectors = Columns.features(dataset.schema(), stage.getFeaturesCol());
    Column weights = RowWeights.column(RowWeights.name(stage), dataset.schema());
    Column excluded = Columns.excluded(dataset.schema());
    Dataset<Row> rows =
        stage.getInitialCol().isEmpty()
            ? dataset.select(vectors, weights, excluded)
            : dataset.select(
                vectors, weights, excluded, start(dataset.schema(), stage.getInitialCol()));
    Source<D> source =
        new RowSource<>(
            rows.javaRDD(),
            new RowParser(features, screen, stage.getK(), stage.getAutoK(), stage.getSeed()),
            layout,
            stage.getK());
    if (source.stats().rows() > 0 && source.stats().values() == 0) {
      throw new UserError(
          features == FeatureKind.SPARSE_POINT
              ? "Every feature of every point is 0. Check the features."
              : "Every document is empty. Check the vocabulary and the stop words.");
    }
    if (source.stats().weights().rows() > 0 && source.stats().weights().counted() == 0) {
      throw RowWeights.allZero(RowWeights.name(stage));
    }
    return source;
  }

  static Column start(StructType schema, String name) {
    DataType type = Columns.typeOf(schema, name, "initialCol");
    if (!Columns.isVector(type) && !(type instanceof NumericType)) {
      throw new UserError(
          "The column '"
              + name
              + "' holds "
              + type.simpleString()
              + ". Set initialCol to cluster numbers or share vectors.");
    }
    return Columns.named(name);
  }

  @Override
  public ParsedRow call(Row row) {
    Vector vector = row.getAs(0);
    ParsedRow entry = features.parse(vector).weighing(RowWeights.checked(row.getAs(1)));
    if (row.getBoolean(2) || screen.rejects(vector)) {
      return entry.setAside();
    }
    if (row.length() == 3) {
      return entry;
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
  static double[] shares(@Nullable Object start, int k, boolean autoK) {
    if (!autoK) {
      return shares(start, k);
    }
    int size =
        start instanceof Vector vector
            ? vector.size()
            : start instanceof Number number ? Math.min(number.intValue(), Short.MAX_VALUE) + 1 : 0;
    double[] shares = Arrays.copyOf(shares(start, Math.max(k, size)), k);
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
            "The start has "
                + vector.size()
                + " shares and k is "
                + k
                + ". Give at most k, none negative.");
      }
      return vector.toArray();
    }
    if (start instanceof Number number && number.doubleValue() != -1) {
      int label = number.intValue();
      if (label != number.doubleValue() || label < 0 || label >= k) {
        throw new UserError(
            "The start is cluster " + number + " but k is " + k + ". Give 0 to k - 1, or null.");
      }
      shares[label] = 1;
    }
    return shares;
  }
}
