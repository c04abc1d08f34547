package qacluster.report.summary;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import qacluster.report.TextLimits;

/** The columns of the clustered rows that a summary reads. All have the first three. */
public final class MemberRows {
  public static final String ID = "id";
  public static final String CLUSTER = "cluster";
  public static final String AGREEMENT = "agreement";
  public static final String LABEL = "label";
  public static final String WEIGHT = "weight";
  public static final String FEATURES = "features";
  public static final String EARLIER_VIEW = "earlierView";
  public static final String TOPIC_SHARES = "topicShares";
  public static final String TEXT = "text";
  public static final String TOKENS = "tokens";

  /** The position of the first extra column in the result of {@link #select}. */
  static final int EXTRA = 5;

  private MemberRows() {}

  static JavaRDD<Row> select(Dataset<Row> rows, Column... extra) {
    List<Column> columns = new ArrayList<>();
    columns.add(col(ID).cast("string"));
    columns.add(col(CLUSTER).cast("int"));
    columns.add((has(rows, LABEL) ? col(LABEL) : functions.lit(null)).cast("string"));
    columns.add(col(AGREEMENT).cast("double"));
    columns.add(weight(rows));
    columns.addAll(List.of(extra));
    return rows.select(columns.toArray(Column[]::new)).javaRDD();
  }

  /** Reads a row of {@link #select}. */
  static Member member(Row row, int salt) {
    return new Member(
        String.valueOf(row.getString(0)),
        row.getInt(1),
        row.isNullAt(2) ? "" : row.getString(2),
        row.isNullAt(3) ? 1 : row.getDouble(3),
        row.getDouble(4),
        salt);
  }

  static Column weight(Dataset<Row> rows) {
    return has(rows, WEIGHT) ? col(WEIGHT).cast("double") : functions.lit(1.0);
  }

  /** 1, unless the weights are fractions of a row, which must not make the rows seem fewer. */
  public static double weightOfOneRow(double totalWeight, long rows) {
    return Math.min(1, totalWeight / (double) rows);
  }

  /** The start of a row's text or tokens; empty without either. */
  static Column opening(Dataset<Row> members) {
    Column text = functions.lit("");
    if (has(members, TEXT)) {
      text = col(TEXT);
    } else if (has(members, TOKENS)) {
      text = functions.array_join(functions.slice(col(TOKENS), 1, TextLimits.SENTENCE), " ");
    }
    return functions.coalesce(
        functions.substring(text, 1, 4 * TextLimits.SENTENCE), functions.lit(""));
  }

  static boolean has(Dataset<Row> rows, String column) {
    return List.of(rows.columns()).contains(column);
  }
}
