package qacluster.job;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;

/** The options of one job, by name without the dashes: those given, inherited and chosen. */
final class Options {
  /** A misspelt name is at most so many edits from the one that was meant. */
  private static final int MAX_TYPOS = 2;

  private final String command;
  private final Map<String, Object> given = new TreeMap<>();

  /** The values of an earlier fit, for the options that are left open. */
  final Map<String, Object> inherited = new LinkedHashMap<>();

  /** What the job has chosen for the options that are still open, or an earlier fit had. */
  final Map<String, Object> chosen = new TreeMap<>();

  Options(String command, Map<String, Object> values) {
    this.command = command;
    values.forEach(this::add);
  }

  /** Checks a value, and keeps it unless the option has one. */
  void add(String name, Object value) {
    Object parsed = declared(name).parse(value);
    // An empty path is most often a shell variable that was not set.
    if (parsed.equals("") && List.of("input", "output", "model-dir", "warm-start").contains(name)) {
      throw new UserError("--" + name + " is empty. Give a path.");
    }
    given.putIfAbsent(name, parsed);
  }

  private Option declared(String name) {
    List<Option> all = Option.of(command);
    ToIntFunction<Option> typos =
        option -> LevenshteinDistance.getDefaultInstance().apply(name, option.name());
    Option nearest = Collections.min(all, Comparator.comparingInt(typos));
    if (!nearest.name().equals(name)) {
      throw new UserError(
          "%s is not an option of %s. %s"
              .formatted(
                  Messages.quote(name),
                  command,
                  typos.applyAsInt(nearest) <= MAX_TYPOS && !OptionList.ALL.containsKey(name)
                      ? "Did you mean --" + nearest.name() + "?"
                      : "Leave it out."));
    }
    return nearest;
  }

  String command() {
    return command;
  }

  boolean fits() {
    return command.equals(QaJob.FIT);
  }

  boolean gives(String name) {
    return given.containsKey(name);
  }

  /** The given values of some scopes. */
  Map<String, Object> given(Option.Scope... scopes) {
    Map<String, Object> some = new TreeMap<>(given);
    some.keySet().removeIf(name -> !List.of(scopes).contains(option(name).scope()));
    return some;
  }

  static Option option(String name) {
    return Objects.requireNonNull(OptionList.ALL.get(name), name);
  }

  /** In the option's {@link Option.Type type}. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T> @Nullable T get(String name) {
    return (T)
        given.getOrDefault(option(name).name(), inherited.getOrDefault(name, chosen.get(name)));
  }

  <T> T get(String name, T otherwise) {
    return Objects.requireNonNullElse(this.<T>get(name), otherwise);
  }

  /** Refuses a job that lacks the option. */
  String required(String name, String meaning) {
    String value = get(name);
    if (value == null) {
      throw new UserError("Give --" + name + ", " + meaning + ".");
    }
    return value;
  }

  boolean isOn(String name) {
    return get(name, false);
  }

  List<String> texts(String name) {
    return get(name, List.of());
  }

  <E extends Enum<E>> @Nullable E choice(String name, E[] choices) {
    String value = get(name);
    return value == null ? null : choice(name, value, choices);
  }

  static <E extends Enum<E>> E choice(String name, String value, E[] choices) {
    List<String> names =
        Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new UserError(
          "--%s %s is not known. Choose from %s.".formatted(name, value, String.join(", ", names)));
    }
    return choices[index];
  }

  /** Refuses the given ones among some options, unless they only turn something off. */
  void refuse(String reason, String... names) {
    for (String name : names) {
      Object value = given.get(option(name).name());
      boolean off = value == null || List.of(false, "none", List.of("none")).contains(value);
      if (!off && !(name.equals("pca") && Integer.valueOf(0).equals(value))) {
        throw new UserError("--" + name + " does not apply: " + reason + ". Leave it out.");
      }
    }
  }
}
