package qacluster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import qacluster.Messages;
import qacluster.io.Input;
import qacluster.io.RoleColumns;

/** What a command takes from an earlier fit, wherever its own options are silent. */
final class Inheritance {
  private final ReadingRecord earlier;
  private final Map<String, Object> given;
  private final boolean fits;
  private final Map<String, Object> options = new LinkedHashMap<>();

  /** {@code given} has the command's own options; only one that {@code fits} prepares data anew. */
  Inheritance(ReadingRecord earlier, Map<String, Object> given, boolean fits) {
    this.earlier = earlier;
    this.given = given;
    this.fits = fits;
  }

  /** Gives the options that are left open their earlier values. They still count as not given. */
  void fill(CommandSpec command) {
    ObjectMapper json = new ObjectMapper();
    for (String name : fits ? ReadingRecord.INHERITED : ReadingRecord.MISSING_VALUE_RULES) {
      JsonNode recorded = earlier.options().get(name);
      if (recorded != null && !given.containsKey(name)) {
        OptionSpec option = command.findOption("--" + name);
        Object value = json.convertValue(recorded, option.type());
        option.setValue(value);
        options.put(name, value);
      }
    }
  }

  /** The options that were filled in, by name without the dashes. */
  Map<String, Object> options() {
    return options;
  }

  /** The columns to look for. Given features take the place of a text that was clustered. */
  RoleColumns columns(Input.Kind kind) {
    RoleColumns all = earlier.columns();
    boolean counts = kind == Input.Kind.DOCUMENTS && given.containsKey("feature-columns");
    return new RoleColumns(
        all.id(),
        all.label(),
        counts ? null : all.text(),
        all.weight(),
        all.features(),
        all.ignored());
  }

  /** Says what was inherited, with {@code more} at the end, and warns of columns that are gone. */
  void tell(Input input, List<String> more, RunLog log) {
    RoleColumns before = earlier.columns();
    RoleColumns now = input.roles();
    List<String> taken = new ArrayList<>();
    if (isLost("id-column", before.id(), now.id(), taken)) {
      log.warn(
          lack("ids", before.id())
              + (now.id() != null
                  ? "They come from " + Messages.quote(now.id())
                  : "The rows are numbered instead")
              + ", so a join by id may go wrong. Name the ids with --id-column.");
    }
    isLost("label-column", before.label(), now.label(), taken);
    if (isLost("text-column", before.text(), now.text(), taken) && now.text() != null) {
      log.warn(
          lack("text", before.text())
              + "It comes from "
              + Messages.quote(now.text())
              + ". Name the text with --text-column.");
    }
    if (isLost("weight-column", before.weight(), now.weight(), taken) && fits) {
      log.warn(
          lack("weights", before.weight())
              + "Every row weighs 1. Name the weights with --weight-column.");
    }
    if (fits && !given.containsKey("feature-columns") && !now.features().isEmpty()) {
      taken.add("--feature-columns " + Messages.list(now.features()));
    }
    if (!given.containsKey("ignore-columns") && !now.ignored().isEmpty()) {
      taken.add("--ignore-columns " + Messages.list(now.ignored()));
    }
    options.forEach((name, value) -> taken.add(spelt(name, value)));
    taken.addAll(more);
    if (!taken.isEmpty()) {
      log.notice("Inherited from the earlier fit: " + String.join("; ", taken) + ".");
    }
  }

  /** Whether a column has left its role though no option said so. One that stays is listed. */
  private boolean isLost(
      String option, @Nullable String before, @Nullable String now, List<String> taken) {
    if (before == null || given.containsKey(option) || isNamedByAnOption(before)) {
      return false;
    }
    if (before.strip().equalsIgnoreCase(StringUtils.strip(now))) {
      taken.add("--" + option + " " + Messages.quote(before));
      return false;
    }
    return true;
  }

  private boolean isNamedByAnOption(String column) {
    return given.entrySet().stream()
        .filter(option -> option.getKey().matches("(?!keep-).*-columns?"))
        .flatMap(
            option ->
                option.getValue() instanceof List<?> names
                    ? names.stream()
                    : Stream.of(option.getValue()))
        .anyMatch(name -> column.equalsIgnoreCase(name.toString()));
  }

  private static String lack(String role, @Nullable String column) {
    return "The earlier fit took its %s from the column %s, which this input lacks. "
        .formatted(role, Messages.quote(String.valueOf(column)));
  }

  private static String spelt(String option, Object value) {
    if (value instanceof Boolean on) {
      return "--" + option + (on ? "" : "=false");
    }
    return "--"
        + option
        + " "
        + (value instanceof List<?> values ? StringUtils.join(values, ",") : value);
  }
}
