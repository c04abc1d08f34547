package qacluster.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The command lines that a release accepted: at least one for every name of every option. */
public final class ReleasedOptions {
  private static final Path FILE = Path.of(".ci/released/command-lines.txt");

  /** Each is refused by the next narrower type. */
  private static final Map<Class<?>, String> NUMBERS =
      Map.of(
          int.class, "2",
          Integer.class, "2",
          long.class, "3000000000",
          Long.class, "3000000000",
          double.class, "0.5",
          Double.class, "0.5");

  private ReleasedOptions() {}

  static List<String> commandLines() throws IOException {
    return Files.readAllLines(FILE).stream().filter(line -> !line.startsWith("#")).toList();
  }

  static ParseResult parse(String... arguments) {
    return Arguments.parse(arguments, new SparkRuntime());
  }

  /** Appends a line for each option that has none yet. */
  public static void main(String[] unused) throws IOException {
    List<String> released = commandLines();
    List<String> added = new ArrayList<>();
    for (var command : parse().commandSpec().subcommands().entrySet()) {
      CommandSpec spec = command.getValue().getCommandSpec();
      List<String> known =
          released.stream().filter(line -> line.split(" ")[0].equals(command.getKey())).toList();
      String shortest = known.isEmpty() ? command.getKey() + requiredOptions(spec) : known.get(0);
      spec.optionsMap()
          .forEach(
              (name, option) -> {
                if (known.stream().noneMatch(line -> mentions(line, name))) {
                  added.add(option.required() ? shortest : shortest + " " + example(name, option));
                }
              });
    }
    Files.write(FILE, added.stream().distinct().toList(), StandardOpenOption.APPEND);
  }

  private static boolean mentions(String line, String option) {
    return List.of(line.split("[ =]")).contains(option);
  }

  private static String requiredOptions(CommandSpec command) {
    return command.options().stream()
        .filter(OptionSpec::required)
        .map(option -> " " + example(option.longestName(), option))
        .collect(Collectors.joining());
  }

  private static String example(String name, OptionSpec option) {
    return option.arity().max() == 0 ? name : name + "=" + value(option);
  }

  private static String value(ArgSpec option) {
    Class<?> type = option.auxiliaryTypes()[0];
    return type.isEnum()
        ? type.getEnumConstants()[0].toString().toLowerCase(Locale.ROOT)
        : NUMBERS.getOrDefault(type, "x");
  }
}
