package qacluster.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The names of the columns that have a role. Null or empty means none.
 *
 * @param features only those that an option chose
 * @param units of the features that have one
 * @param sentinels the numbers that stand for a missing value, of the features that have some
 */
public record RoleColumns(
    @Nullable String id,
    @Nullable String label,
    @Nullable String text,
    @Nullable String weight,
    List<String> features,
    List<String> ignored,
    Map<String, String> units,
    Map<String, List<Double>> sentinels)
    implements Serializable {
  public static final RoleColumns NONE =
      new RoleColumns(null, null, null, null, List.of(), List.of(), Map.of(), Map.of());

  /** Results up to release 1.2.0 lack the last two. */
  public RoleColumns {
    units = Objects.requireNonNullElse(units, Map.of());
    sentinels = Objects.requireNonNullElse(sentinels, Map.of());
  }

  public RoleColumns withText(@Nullable String other) {
    return new RoleColumns(id, label, other, weight, features, ignored, units, sentinels);
  }
}
