package qacluster.input.schema;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.input.Input;

/** Finds the source, the target and perhaps the weight of an edge list. */
final class EdgeColumns {
  private static final List<String> SOURCE_NAMES =
      List.of(Input.SRC, "source", "from", "fromnodeid");
  private static final List<String> TARGET_NAMES = List.of(Input.DST, "target", "to", "tonodeid");

  private EdgeColumns() {}

  /** Empty if the table is no edge list. One that is {@code declared} may have any names. */
  static List<ColumnProfile> among(
      FreeColumns free,
      List<ColumnProfile> chosen,
      @Nullable ColumnProfile weight,
      boolean declared,
      String source) {
    ColumnProfile from = free.first(SOURCE_NAMES);
    ColumnProfile to = free.first(TARGET_NAMES);
    if (from != null && to != null && chosen.isEmpty()) {
      return Stream.of(from, to, weight != null ? weight : free.first(List.of(Input.WEIGHT)))
          .filter(Objects::nonNull)
          .toList();
    }
    if (!declared) {
      return List.of();
    }
    List<ColumnProfile> columns =
        Stream.concat((chosen.isEmpty() ? free.all() : chosen).stream(), Stream.ofNullable(weight))
            .toList();
    if (columns.size() != 2 && columns.size() != 3) {
      throw new UserError(
          source
              + " has the columns "
              + ColumnRoles.names(columns)
              + ". For --edges, name the source, the target and perhaps the weight with --feature-columns.");
    }
    return columns;
  }
}
