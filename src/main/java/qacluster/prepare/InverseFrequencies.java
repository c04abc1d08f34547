package qacluster.prepare;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.util.Identifiable;
import qacluster.RowLimits;
import qacluster.fit.RowWeights;
import qacluster.table.RowTable;

/** MLlib's IDF, for documents that have weights. */
public final class InverseFrequencies {
  private InverseFrequencies() {}

  public static IDFModel fit(RowTable table, String countsCol, String weightCol, int words) {
    double unit = RowWeights.unit(table.rows(weightCol).map(row -> row.get(0)), weightCol);
    // The last place counts the documents.
    double[] frequencies =
        table.reduce(
            "Count the documents of each word",
            new String[] {countsCol, weightCol},
            (partition, rows) -> {
              double[] sums = new double[words + 1];
              rows.forEachRemaining(
                  row -> {
                    double weight = RowLimits.weight(row.get(1), weightCol) / unit;
                    for (int word : row.<Vector>getAs(0).toSparse().indices()) {
                      sums[word] += weight;
                    }
                    sums[words] += weight;
                  });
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
