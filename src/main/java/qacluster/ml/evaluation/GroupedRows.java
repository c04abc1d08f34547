package qacluster.ml.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import qacluster.report.groups.GroupCounter;
import qacluster.report.groups.GroupShares;
import qacluster.report.summary.Members;
import qacluster.table.TeeTable;

/** The report's rows, whose first pass also counts the groups of a column. */
record GroupedRows(GroupCounter counter, TeeTable table) {
  static GroupedRows of(Members members, String groupCol, int k) {
    GroupCounter counter = new GroupCounter(members, groupCol, k);
    return new GroupedRows(counter, new TeeTable(members.table(), counter));
  }

  GroupShares shares() {
    return counter.shares(table.finish().counts());
  }

  Dataset<Row> asTable() {
    List<Row> rows = new ArrayList<>();
    for (GroupShares.Group group : shares().occupied()) {
      for (int cluster = 0; cluster < group.rows().length; cluster++) {
        rows.add(
            RowFactory.create(
                group.name(), cluster, group.rows()[cluster], group.shares()[cluster]));
      }
    }
    return table
        .spark()
        .createDataFrame(
            rows, StructType.fromDDL("group string, cluster int, rows long, share double"))
        .coalesce(1);
  }
}
