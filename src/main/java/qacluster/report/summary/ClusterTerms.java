package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import qacluster.ml.internal.TermRanking;
import scala.Tuple2;

/** The terms that set clusters of rows apart, from a sample of each cluster. */
public final class ClusterTerms {
  private static final int SAMPLED_ROWS = 20_000;
  private static final int MIN_ROWS_PER_CLUSTER = 50;

  /**
   * Added to each cluster's rows, so that a term of a tiny cluster is not sure to be typical of it.
   */
  private static final int SMOOTHING_ROWS = 5;

  private ClusterTerms() {}

  /** Without a vocabulary, a word is its number. */
  public static List<String> words(int[] terms, List<String> vocabulary) {
    return Arrays.stream(terms)
        .mapToObj(term -> term < vocabulary.size() ? vocabulary.get(term) : "#" + term)
        .toList();
  }

  /**
   * The {@link MemberRows#CLUSTER} and one more column of some rows of every cluster, picked by
   * their ids and that column.
   */
  public static Dataset<Row> sample(Dataset<Row> members, Column content, long[] sizes) {
    double quota = Math.max(MIN_ROWS_PER_CLUSTER, SAMPLED_ROWS / sizes.length);
    UDF2<Integer, Long, Boolean> picked =
        (cluster, hash) ->
            cluster >= 0 && new SplittableRandom(hash).nextDouble() * sizes[cluster] < quota;
    return members
        .where(
            functions
                .udf(picked, DataTypes.BooleanType)
                .apply(col(MemberRows.CLUSTER), functions.xxhash64(col(MemberRows.ID), content)))
        .select(col(MemberRows.CLUSTER), content);
  }

  /**
   * For each cluster, its best entries by the share of its rows in which they are not 0. {@code
   * sample} has a cluster and a vector.
   */
  public static int[][] distinctive(Dataset<Row> sample, int k, int count) {
    List<TreeMap<Integer, Double>> frequencies =
        Stream.generate(TreeMap<Integer, Double>::new).limit(k).toList();
    int[] rows = new int[k];
    for (Tuple2<Integer, int[]> row :
        sample
            .javaRDD()
            .map(
                found -> new Tuple2<>(found.getInt(0), found.<Vector>getAs(1).toSparse().indices()))
            .collect()) {
      rows[row._1()]++;
      Arrays.stream(row._2())
          .forEach(term -> frequencies.get(row._1()).merge(term, 1.0, Double::sum));
    }
    return TermRanking.byDistinction(
        k,
        cluster ->
            Vectors.sparse(
                Integer.MAX_VALUE,
                frequencies.get(cluster).keySet().stream().mapToInt(term -> term).toArray(),
                frequencies.get(cluster).values().stream()
                    .mapToDouble(found -> found / (rows[cluster] + SMOOTHING_ROWS))
                    .toArray()),
        count);
  }
}
