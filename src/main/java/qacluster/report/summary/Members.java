package qacluster.report.summary;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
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
  /** Adds a member to a summary. */
  interface Adder<T> extends Serializable {
    void add(T summary, MemberRow row);
  }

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

  /** One pass. */
  <T extends Mergeable<T>> T gather(OrderedReduction.Start<T> start, Adder<T> adder) {
    String weightCol = weight;
    return table.reduce(
        "Sum up the clusters",
        columns(),
        OrderedReduction.<Row, T>filling(
            start, (summary, row) -> adder.add(summary, new MemberRow(row, weightCol))),
        (earlier, later) -> earlier.merge(later));
  }

  /** 1, unless the weights are fractions of a row, which must not make the rows seem fewer. */
  public static double weightOfOneRow(double totalWeight, long rows) {
    return Math.min(1, totalWeight / (double) rows);
  }
}
