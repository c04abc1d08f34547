package qacluster.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import qacluster.UserError;

/** Parses a command line, and fills in what it leaves open from the file that --config names. */
final class Arguments {
  static final String CONFIG = "--config";
  private static final Pattern CHOICES = Pattern.compile("\\[([A-Z, ]+)] \\(case-insensitive\\)");

  private Arguments() {}

  static ParseResult parse(String[] arguments, SparkRuntime cluster) {
    // Errors wait for the second pass: the config file may hold a required option.
    CommandLine lenient = parser();
    lenient
        .getSubcommands()
        .values()
        .forEach(sub -> sub.getCommandSpec().parser().collectErrors(true));
    try {
      ParseResult first = lenient.parseArgs(arguments);
      List<String> all = new ArrayList<>(Arrays.asList(arguments));
      if (first.hasSubcommand() && first.subcommand().hasMatchedOption(CONFIG)) {
        all.addAll(fromConfig(first.subcommand(), cluster));
      }
      ParseResult parsed = parser().parseArgs(all.toArray(String[]::new));
      if (parsed.hasSubcommand()) {
        requireValues(parsed.subcommand());
      }
      return parsed;
    } catch (ParameterException e) {
      throw new UserError(explain(e), e);
    }
  }

  /** Without the dashes. */
  static String name(OptionSpec option) {
    return option.longestName().substring(2);
  }

  /** The values of the options that were given, by {@link #name}. */
  static Map<String, Object> given(List<OptionSpec> options) {
    Map<String, Object> given = new TreeMap<>();
    for (OptionSpec option : options) {
      if (!option.originalStringValues().isEmpty()) {
        given.put(name(option), option.getValue());
      }
    }
    return given;
  }

  private static CommandLine parser() {
    return new CommandLine(new Application())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static List<String> fromConfig(ParseResult command, SparkRuntime cluster) {
    List<String> arguments = new ArrayList<>();
    for (ConfigFile.Entry entry :
        ConfigFile.read(command.matchedOptionValue(CONFIG, ""), cluster)) {
      OptionSpec option = command.commandSpec().optionsMap().get("--" + entry.key());
      if (option == null || option.longestName().equals(CONFIG)) {
        throw new UserError(
            "%s: '%s' is not an option that a config of %s can hold. --help lists the options."
                .formatted(entry.place(), entry.key(), command.commandSpec().name()));
      }
      if (!command.hasMatchedOption(option)) {
        String argument = option.longestName() + "=" + entry.value();
        requireParsable(command.commandSpec().name(), argument, entry);
        arguments.add(argument);
      }
    }
    return arguments;
  }

  /** Parses one entry alone, so that a bad value is reported with its line. */
  private static void requireParsable(String command, String argument, ConfigFile.Entry entry) {
    try {
      parser().parseArgs(command, argument, "--help"); // Help lifts the required options.
    } catch (ParameterException e) {
      throw new UserError(entry.place() + ": " + e.getMessage() + ".", e);
    }
  }

  /** An empty value is most often a shell variable that was not set. */
  private static void requireValues(ParseResult command) {
    for (String path : List.of("--input", "--output", "--model-dir", "--warm-start")) {
      if (command.hasMatchedOption(path)
          && command.matchedOption(path).stringValues().contains("")) {
        throw new UserError(path + " is empty. Give a path.");
      }
    }
  }

  private static String explain(ParameterException e) {
    String advice = "See " + e.getCommandLine().getCommandName() + " --help.";
    if (e instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      if (first.matches("--(master|conf|deploy-mode|files|(driver|executor|num)-.*)(=.*)?")) {
        advice = "Spark's options go before the command.";
      } else if (!unmatched.getSuggestions().isEmpty()) {
        // picocli suggests every option that begins with the same two letters.
        Comparator<String> nearest =
            Comparator.comparing(
                option -> LevenshteinDistance.getDefaultInstance().apply(first, option));
        advice = "Did you mean " + Collections.min(unmatched.getSuggestions(), nearest) + "?";
      }
    }
    // picocli lists the choices of an enum in capitals.
    String message =
        CHOICES
            .matcher(String.valueOf(e.getMessage()))
            .replaceAll(choices -> choices.group(1).toLowerCase(Locale.ROOT) + ",");
    return message + ". " + advice;
  }

  static <E extends Enum<E>> @Nullable E choice(
      String option, @Nullable String value, E[] choices) {
    if (value == null) {
      return null;
    }
    List<String> names =
        Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new UserError(
          option + " " + value + " is not known. Choose from " + String.join(", ", names) + ".");
    }
    return choices[index];
  }
}
