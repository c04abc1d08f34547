package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import scala.Tuple2;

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

  /** Counts the entries that are not 0. {@code sample} has a cluster and a vector. */
  public static TermFrequencies frequencies(Dataset<Row> sample, int k) {
    TermFrequencies frequencies = new TermFrequencies(k);
    sample
        .javaRDD()
        .map(row -> new Tuple2<>(row.getInt(0), row.<Vector>getAs(1).toSparse().indices()))
        .collect()
        .forEach(row -> frequencies.add(row._1(), row._2(), 1));
    return frequencies;
  }
}
