package qacluster.engine.data;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import qacluster.table.PackedTable;

/** Some columns of a packed table, and how they become the engine's rows. */
public record ParsedRows(PackedTable table, List<String> columns, Parser parser) {
  /** Throws a UserError for a bad row. */
  public interface Parser extends Serializable {
    ParsedRow parse(Row row);
  }

  /** The rows up to the first bad one, and what is wrong with that. */
  private record Check(DatasetStats good, long firstSized, long faultyRow, @Nullable String fault)
      implements Serializable {
    static Check of(DatasetStats good) {
      return new Check(good, good.width() == 0 ? good.rows() : 0, 0, null);
    }

    Check followedBy(Check later) {
      if (fault != null) {
        return this;
      }
      // A null document has width 0, which suits any other.
      if (later.good.width() != good.width() && later.good.width() > 0 && good.width() > 0) {
        return new Check(
            good,
            firstSized,
            good.rows() + later.firstSized,
            Messages.format(
                "The vector has size %d but earlier ones have size %d. Give all rows one size.",
                later.good.width(), good.width()));
      }
      return new Check(
          good.followedBy(later.good),
          good.width() == 0 ? good.rows() + later.firstSized : firstSized,
          good.rows() + later.faultyRow,
          later.fault);
    }
  }

  JavaRDD<ParsedRow> of(long[] ranges, PackedTable.RowFilter wanted) {
    Parser shipped = parser;
    return Jobs.map(
        table.rows(ranges, wanted, columns.toArray(String[]::new)),
        (partition, rows) -> LazyIterators.map(rows, shipped::parse));
  }

  /**
   * One pass. The parser's UserError for the first bad row is thrown here, with that row's number.
   */
  public DatasetStats survey(DataLayout<?> layout) {
    Parser shipped = parser;
    Check all =
        table.reduce(
            "Survey the rows",
            columns.toArray(String[]::new),
            (partition, rows) -> inspect(rows, shipped, layout),
            Check::followedBy);
    if (all.fault != null) {
      throw new UserError("Row " + all.faultyRow + ", counting from 0: " + all.fault);
    }
    return all.good;
  }

  private static Check inspect(Iterator<Row> rows, Parser parser, DataLayout<?> layout) {
    Check check = Check.of(DatasetStats.EMPTY);
    while (check.fault == null && rows.hasNext()) {
      Row row = rows.next();
      try {
        ParsedRow entry = parser.parse(row);
        check = check.followedBy(Check.of(DatasetStats.of(entry, layout.items(entry))));
      } catch (UserError fault) {
        check =
            check.followedBy(
                new Check(DatasetStats.EMPTY, 0, 0, String.valueOf(fault.getMessage())));
      }
    }
    return check;
  }
}
