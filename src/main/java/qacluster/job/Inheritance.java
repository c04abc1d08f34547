package qacluster.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.RoleColumns;

/**
 * What a command takes from an earlier fit, wherever its own options are silent. Every option is
 * inherited unless it is listed here as an exception.
 */
final class Inheritance {
  /** These do not change what a value or a cluster means. */
  static final Set<String> NOT_INHERITED =
      names(
          // Which job this is.
          "input output config overwrite dry-run warm-start model k",
          // Which rows are read. Each input shows that for itself, or is refused.
          "format reader-option sheet skip-lines footer-rows",
          // What is written.
          "output-format memberships distances partition-by-cluster save-state keep-columns group-by",
          // How long and by which way the clusters are searched for.
          "effort replicas sweeps seed time-limit shards exchange-every checkpoint-seconds",
          "method moves coupling schedule beta0 r-beta r-gamma log-gamma0");

  /** These are inherited as {@link #columns}, which also holds what the fit found by itself. */
  private static final Set<String> OF_COLUMNS =
      names("id-column label-column text-column weight-column feature-columns ignore-columns");

  /** A file that cannot be read with these has another dialect, which it shows for itself. */
  private static final Set<String> OF_DIALECT =
      names("separator quote header decimal encoding vocabulary");

  /** An option that is given also ends the inheritance of those that it would contradict. */
  private static final Map<String, Set<String>> RIVALS =
      Map.of(
          "alpha", names("alphas doc-prior"),
          "alphas", names("alpha doc-prior"),
          "doc-prior", names("alpha alphas"),
          "categories", names("eta"));

  private final ReadingRecord earlier;
  private final Map<String, Object> given;
  private final Options options;

  /** Gives the options that are left open their earlier values. Only a fit prepares data anew. */
  Inheritance(ReadingRecord earlier, Options options) {
    this.earlier = earlier;
    this.options = options;
    given = options.given(Option.Scope.values());
    for (Option option : Option.of(options.command())) {
      Object recorded = earlier.options().get(option.name());
      if (recorded != null
          && isOpen(option.name())
          && (options.fits() || option.scope() != Option.Scope.PREPARING)) {
        options.inherited.put(option.name(), option.parse(recorded));
      }
    }
  }

  private static Set<String> names(String... lines) {
    return Set.of(String.join(" ", lines).split(" "));
  }

  private boolean isOpen(String option) {
    return !NOT_INHERITED.contains(option)
        && !OF_COLUMNS.contains(option)
        && !given.containsKey(option)
        && given.keySet().stream()
            .noneMatch(own -> RIVALS.getOrDefault(own, Set.of()).contains(option));
  }

  /** Reads in the earlier dialect or, if that is refused, in the input's own. */
  Input read(Supplier<Input> reader) {
    try {
      return withColumns(reader.get());
    } catch (UserError refusal) {
      List<String> dialect =
          options.inherited.keySet().stream().filter(OF_DIALECT::contains).toList();
      if (dialect.isEmpty()) {
        throw refusal;
      }
      String tried =
          dialect.stream()
              .map(name -> spelt(name, Objects.requireNonNull(options.inherited.remove(name))))
              .collect(Collectors.joining("; "));
      try {
        return withColumns(reader.get());
      } catch (UserError alsoRefused) {
        throw Objects.equals(alsoRefused.getMessage(), refusal.getMessage())
            ? refusal
            : new UserError(
                "%s With the earlier fit's %s: %s"
                    .formatted(alsoRefused.getMessage(), tried, refusal.getMessage()),
                alsoRefused);
      }
    }
  }

  /** The columns to look for. Given features take the place of a text that was clustered. */
  RoleColumns columns(Input.Kind kind) {
    RoleColumns all = earlier.columns();
    boolean counts = kind == Input.Kind.DOCUMENTS && given.containsKey("feature-columns");
    return counts ? all.withText(null) : all;
  }

  /** Refuses an input that lacks a column on which the result's meaning hangs. */
  private Input withColumns(Input input) {
    RoleColumns before = earlier.columns();
    RoleColumns now = input.roles();
    String lack = "";
    if (isLost("id-column", before.id(), now.id())) {
      lack = lack("ids", before.id(), "id-column", "to number the rows");
    } else if (isLost("text-column", before.text(), now.text())
        && now.text() != null
        && input.kind() == Input.Kind.DOCUMENTS) {
      lack = lack("text", before.text(), "text-column", "to let the job choose");
    } else if (options.fits() && isLost("weight-column", before.weight(), now.weight())) {
      lack = lack("weights", before.weight(), "weight-column", "to let every row weigh 1");
    }
    if (!lack.isEmpty()) {
      input.table().release();
      throw new UserError(
          InputFile.display(input.files().isEmpty() ? "The input" : input.files().get(0).path())
              + lack);
    }
    return input;
  }

  private static String lack(
      String role, @Nullable String column, String option, String otherwise) {
    return " lacks the column %s, from which the earlier fit took its %s. Name another with --%s, or pass --ignore-columns '%s' %s."
        .formatted(Messages.quote(String.valueOf(column)), role, option, column, otherwise);
  }

  /** Whether a column has left its role though no option said so. */
  private boolean isLost(String option, @Nullable String before, @Nullable String now) {
    return before != null && isLeftToEarlier(option, before) && !isSame(before, now);
  }

  private static boolean isSame(String column, @Nullable String other) {
    return column.strip().equalsIgnoreCase(StringUtils.strip(other));
  }

  private boolean isLeftToEarlier(String option, String column) {
    return !given.containsKey(option)
        && OF_COLUMNS.stream()
            .map(given::get)
            .filter(Objects::nonNull)
            .flatMap(value -> value instanceof List<?> names ? names.stream() : Stream.of(value))
            .noneMatch(name -> isSame(column, name.toString()));
  }

  /** Says what was inherited. */
  void tell(Input input, RunLog log) {
    RoleColumns before = earlier.columns();
    RoleColumns now = input.roles();
    List<String> taken = new ArrayList<>();
    addIfKept("id-column", before.id(), now.id(), taken);
    addIfKept("label-column", before.label(), now.label(), taken);
    addIfKept("text-column", before.text(), now.text(), taken);
    addIfKept("weight-column", before.weight(), now.weight(), taken);
    if (options.fits() && !given.containsKey("feature-columns") && !now.features().isEmpty()) {
      taken.add("--feature-columns " + Messages.list(now.features()));
    }
    if (!given.containsKey("ignore-columns") && !now.ignored().isEmpty()) {
      taken.add("--ignore-columns " + Messages.list(now.ignored()));
    }
    options.inherited.forEach((name, value) -> taken.add(spelt(name, value)));
    if (!taken.isEmpty()) {
      log.notice("Inherited from the earlier fit: " + String.join("; ", taken) + ".");
    }
  }

  private void addIfKept(
      String option, @Nullable String before, @Nullable String now, List<String> taken) {
    if (before != null && isLeftToEarlier(option, before) && isSame(before, now)) {
      taken.add("--" + option + " " + Messages.quote(before));
    }
  }

  private static String spelt(String option, Object value) {
    if (value instanceof Boolean on) {
      return "--" + option + (on ? "" : "=false");
    }
    return "--" + option + " " + Option.text(value);
  }
}
