package qacluster.report.groups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Each cluster's share of each group of rows.
 *
 * @param unit what one group is, such as a month or a value
 * @param ordered the groups follow time or a number; otherwise the largest come first
 * @param rest the rows whose value is in no group, and those without one
 */
public record GroupShares(String unit, boolean ordered, List<Group> groups, List<Group> rest) {
  static final String OTHER = "(other)";
  static final String MISSING = "(missing)";

  /** With an entry for each cluster. Without rows, the shares are NaN. */
  public record Group(String name, long[] rows, double[] shares) {
    public long size() {
      return Arrays.stream(rows).sum();
    }
  }

  /** All groups that have rows. */
  public List<Group> occupied() {
    return Stream.concat(groups.stream(), rest.stream()).filter(group -> group.size() > 0).toList();
  }
}
