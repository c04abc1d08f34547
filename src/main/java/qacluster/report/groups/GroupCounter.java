package qacluster.report.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import qacluster.RowLimits;
import qacluster.report.summary.Members;
import qacluster.table.OrderedReduction;
import qacluster.table.TeeTable;

/** Adds up the rows and shares of each group and cluster, in a pass that is made anyway. */
public final class GroupCounter implements TeeTable.Companion {
  private static final long serialVersionUID = 1L;

  private static final int MAX_GROUPS = 500;
  private static final int MIN_GROUPS = 12;
  private static final int MAX_CELLS = 200_000;

  /** The weight of all rows, in the whole numbers that partitions add up. */
  private static final double WHOLE = 0x1p61;

  private final String[] columns;
  private final int k;
  private final Grouping grouping;
  private final double scale;

  /** Looks through the groups' column. */
  public GroupCounter(Members members, String groupCol, int k) {
    this.k = k;
    String weightCol = members.weight();
    columns = new String[] {groupCol, weightCol, members.cluster(), members.shares()};
    JavaRDD<Row> rows =
        members
            .table()
            .rows(groupCol, weightCol)
            .filter(row -> RowLimits.weight(row.get(1), weightCol) > 0);
    ColumnSurvey survey =
        OrderedReduction.of(
            rows,
            "Look at the groups",
            OrderedReduction.<Row, ColumnSurvey>filling(
                ColumnSurvey::new,
                (some, row) -> some.add(valueOf(row), RowLimits.weight(row.get(1), weightCol))),
            ColumnSurvey::merge);
    grouping =
        Grouping.of(
            survey,
            rows.map(GroupCounter::valueOf).filter(value -> !value.isEmpty()),
            Math.max(MIN_GROUPS, Math.min(MAX_GROUPS, MAX_CELLS / k)));
    scale = WHOLE / survey.weight;
  }

  private static String valueOf(Row row) {
    return row.isNullAt(0) ? "" : row.get(0).toString().strip();
  }

  @Override
  public String name() {
    return "Sum up the groups";
  }

  @Override
  public List<String> columns() {
    return List.of(columns);
  }

  @Override
  public TeeTable.Sink open(int partition) {
    Map<String, Integer> numbers = new HashMap<>();
    grouping.names().forEach(name -> numbers.put(name, numbers.size()));
    int other = numbers.size();
    int cells = (other + 2) * k;
    // The rows of all cells, and then their weights.
    long[] sums = new long[2 * cells];
    return new TeeTable.Sink() {
      @Override
      public void add(Row row) {
        double weight = scale * RowLimits.weight(row.get(1), columns[1]);
        if (weight == 0 || row.isNullAt(2) || row.getInt(2) < 0) {
          return;
        }
        String value = valueOf(row);
        int first =
            k
                * (value.isEmpty()
                    ? other + 1
                    : numbers.getOrDefault(grouping.naming().of(value), other));
        sums[first + row.getInt(2)]++;
        if (row.get(3) instanceof Vector shares) {
          for (int topic = 0; topic < k; topic++) {
            sums[cells + first + topic] += Math.round(weight * shares.apply(topic));
          }
        } else {
          sums[cells + first + row.getInt(2)] += (long) Math.ceil(weight);
        }
      }

      @Override
      public TeeTable.Tally finish() {
        return new TeeTable.Tally(sums, List.of());
      }
    };
  }

  /** From what all its sinks have counted. */
  public GroupShares shares(long[] sums) {
    List<String> names = new ArrayList<>(grouping.names());
    names.addAll(List.of(GroupShares.OTHER, GroupShares.MISSING));
    List<GroupShares.Group> groups = new ArrayList<>();
    for (String name : names) {
      int first = groups.size() * k;
      double[] weights =
          Arrays.stream(sums, sums.length / 2 + first, sums.length / 2 + first + k)
              .asDoubleStream()
              .toArray();
      double total = StatUtils.sum(weights);
      groups.add(
          new GroupShares.Group(
              name,
              Arrays.copyOfRange(sums, first, first + k),
              Arrays.stream(weights).map(weight -> weight / total).toArray()));
    }
    int regular = grouping.names().size();
    return new GroupShares(
        grouping.unit(),
        grouping.ordered(),
        groups.subList(0, regular),
        groups.subList(regular, groups.size()));
  }
}
