package qacluster.input.schema;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;

/** The columns of a table that have no role yet, in the table's order. */
final class FreeColumns {
  private static final List<String> DATE_NAMES = List.of("date", "datetime", "timestamp");

  private final String source;
  private final TableProfile profile;
  private final Set<ColumnProfile> free;

  FreeColumns(String source, TableProfile profile) {
    this.source = source;
    this.profile = profile;
    free = new LinkedHashSet<>(profile.columns());
  }

  List<ColumnProfile> all() {
    return List.copyOf(free);
  }

  boolean contains(@Nullable ColumnProfile column) {
    return free.contains(column);
  }

  void remove(@Nullable ColumnProfile column) {
    free.remove(column);
  }

  @Nullable ColumnProfile take(String asker, @Nullable String name) {
    return name == null ? null : require(asker, name);
  }

  List<ColumnProfile> takeAll(String asker, List<String> names) {
    return names.stream().map(name -> require(asker, name)).toList();
  }

  private ColumnProfile require(String asker, String name) {
    ColumnProfile column = profile.require(asker, name, source);
    if (!free.remove(column)) {
      throw new UserError(
          asker
              + " names the column "
              + Messages.quote(name)
              + ", which is named already. A column has one role.");
    }
    return column;
  }

  @Nullable ColumnProfile first(List<String> names) {
    return names.stream().map(profile::find).filter(free::contains).findFirst().orElse(null);
  }

  List<ColumnProfile> ofType(ColumnProfile.Type type) {
    return free.stream().filter(column -> column.type() == type).toList();
  }

  List<ColumnProfile> vectors() {
    return free.stream().filter(ColumnProfile::holdsPoints).toList();
  }

  List<ColumnProfile> numbers() {
    return ofType(ColumnProfile.Type.NUMBER).stream()
        .filter(column -> !DATE_NAMES.contains(column.name.toLowerCase(Locale.ROOT)))
        .toList();
  }
}
