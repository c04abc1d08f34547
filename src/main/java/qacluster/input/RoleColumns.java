package qacluster.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names of the columns that have a role. Null or empty means none.
 *
 * @param features only those that an option chose
 */
public record RoleColumns(
    @Nullable String id,
    @Nullable String label,
    @Nullable String text,
    @Nullable String weight,
    List<String> features,
    List<String> ignored) {
  public static final RoleColumns NONE =
      new RoleColumns(null, null, null, null, List.of(), List.of());
}
