package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import scala.Tuple3;

/** The terms that set clusters of rows apart, from a sample of each cluster. */
public final class ClusterTerms {
  private static final int SAMPLED_ROWS = 20_000;
  private static final int MIN_ROWS_PER_CLUSTER = 50;

  private ClusterTerms() {}

  /** Without a vocabulary, a word is its number. */
  public static List<String> words(int[] terms, List<String> vocabulary) {
    return Arrays.stream(terms)
        .mapToObj(term -> term < vocabulary.size() ? vocabulary.get(term) : "#" + term)
        .toList();
  }

  /**
   * Some rows of every cluster, picked by their ids and content, and the more likely the heavier
   * they are. The columns are {@link MemberRows#CLUSTER}, {@link MemberRows#WEIGHT} and the
   * content. The weight says how often a sample of the repeated rows would hold the row.
   */
  public static Dataset<Row> sample(Dataset<Row> members, Column content, ClusterRanking ranking) {
    double quota = Math.max(MIN_ROWS_PER_CLUSTER, SAMPLED_ROWS / ranking.k());
    UDF3<Integer, Double, Long, Double> copies =
        (cluster, weight, hash) -> {
          if (cluster < 0 || weight == 0) {
            return 0.0;
          }
          double rate = quota / ranking.weight(cluster);
          double chance = Math.min(1, weight * rate);
          return new SplittableRandom(hash).nextDouble() < chance
              ? weight / chance * Math.min(1, rate)
              : 0;
        };
    Column picked =
        functions
            .udf(copies, DataTypes.DoubleType)
            .apply(
                col(MemberRows.CLUSTER),
                MemberRows.weight(members),
                functions.xxhash64(col(MemberRows.ID), content));
    return members
        .select(col(MemberRows.CLUSTER), picked.as(MemberRows.WEIGHT), content)
        .where(col(MemberRows.WEIGHT).gt(0));
  }

  /** Counts the entries that are not 0 in a {@link #sample} whose content is a vector. */
  public static TermFrequencies frequencies(Dataset<Row> sample, int k) {
    List<Tuple3<Integer, Double, int[]>> rows =
        sample
            .javaRDD()
            .map(
                row ->
                    new Tuple3<>(
                        row.getInt(0), row.getDouble(1), row.<Vector>getAs(2).toSparse().indices()))
            .collect();
    double oneRow =
        MemberRows.weightOfOneRow(rows.stream().mapToDouble(Tuple3::_2).sum(), rows.size());
    TermFrequencies frequencies = new TermFrequencies(k);
    rows.forEach(row -> frequencies.add(row._1(), row._3(), row._2() / oneRow));
    return frequencies;
  }
}
