package qacluster.cli;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** MLlib's IDF, for documents that have weights. */
final class InverseFrequencies {
  private InverseFrequencies() {}

  /** The rows hold word counts and a weight. */
  static IDFModel fit(Dataset<Row> rows, int words) {
    // The last place counts the documents.
    double[] frequencies =
        rows.javaRDD()
            .treeAggregate(
                new double[words + 1],
                (sums, row) -> {
                  for (int word : row.<Vector>getAs(0).toSparse().indices()) {
                    sums[word] += row.getDouble(1);
                  }
                  sums[words] += row.getDouble(1);
                  return sums;
                },
                MathArrays::ebeAdd);
    // As floats, sums of fractions hardly depend on their order.
    double documents = (float) frequencies[words];
    return new IDFModel(
        Identifiable.randomUID("idf"),
        new org.apache.spark.mllib.feature.IDFModel(
            org.apache.spark.mllib.linalg.Vectors.dense(
                Arrays.stream(frequencies, 0, words)
                    .map(frequency -> Math.log((documents + 1) / ((float) frequency + 1)))
                    .toArray()),
            Arrays.stream(frequencies, 0, words).mapToLong(Math::round).toArray(),
            Math.round(documents)));
  }
}
