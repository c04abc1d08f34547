package qacluster.report.summary;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Row;
import qacluster.table.OrderedReduction;
import qacluster.table.RowTable;

/**
 * The clustered rows, and the names of their columns. An empty name stands for none.
 *
 * @param text of text, or of lists of words
 * @param encoded of the vectors that end in the categories
 */
public record Members(
    RowTable table,
    String id,
    String cluster,
    String label,
    String agreement,
    String weight,
    String features,
    String shares,
    String text,
    String encoded) {
  /** What the Spark UI calls a pass over them. */
  static final String JOB = "Sum up the clusters";

  /** The same columns of another table. */
  public Members in(RowTable other) {
    return new Members(
        other, id, cluster, label, agreement, weight, features, shares, text, encoded);
  }

  private String[] columns() {
    return new String[] {id, cluster, label, agreement, weight, features, shares, text, encoded};
  }

  JavaRDD<MemberRow> rows() {
    String weightCol = weight;
    return table.rows(columns()).map(row -> new MemberRow(row, weightCol));
  }

  /** One pass, in which each partition fills a summary of bounded size. */
  <T extends Serializable> T gather(
      OrderedReduction.Start<T> start,
      VoidFunction2<T, MemberRow> add,
      OrderedReduction.Merger<T> merge) {
    String weightCol = weight;
    return table.reduce(
        JOB,
        columns(),
        OrderedReduction.<Row, T>filling(
            start, (summary, row) -> add.call(summary, new MemberRow(row, weightCol))),
        merge);
  }

  /** 1, unless the weights are fractions of a row, which must not make the rows seem fewer. */
  public static double weightOfOneRow(double totalWeight, long rows) {
    return Math.min(1, totalWeight / (double) rows);
  }
}
