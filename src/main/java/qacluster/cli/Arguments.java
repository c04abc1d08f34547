package qacluster.cli;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.text.similarity.LevenshteinDistance;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import qacluster.job.Failure;
import qacluster.job.Option;
import qacluster.job.QaJob;

/** Splits a command line into its command and its options. The job checks their values. */
final class Arguments {
  static final String DESCRIBE = "describe";

  private Arguments() {}

  static CommandLine parser() {
    CommandSpec root =
        command("qacluster", "Groups similar rows, documents or vertices on Apache Spark.");
    root.usageMessage().commandListHeading("%nCommands, each with its own --help:%n");
    root.addSubcommand(
        QaJob.FIT, job(QaJob.FIT, "", "Clusters an input and writes a result folder."));
    root.addSubcommand(
        QaJob.PREDICT,
        job(QaJob.PREDICT, " --model-dir DIR", "Labels new data with the model of a result."));
    root.addSubcommand(
        DESCRIBE,
        command(DESCRIBE, "Prints the clusters of a result.")
            .addPositional(
                PositionalParamSpec.builder()
                    .index("0")
                    .arity("0..1")
                    .required(false)
                    .paramLabel("DIR")
                    .description("A result folder.")
                    .build())
            .addOption(
                OptionSpec.builder("--family")
                    .type(Integer.class)
                    .paramLabel("N")
                    .description("Of many clusters, list only this family's.")
                    .build()));
    return new CommandLine(root).setExpandAtFiles(false);
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec command = CommandSpec.create().name(name).mixinStandardHelpOptions(true);
    command
        .usageMessage()
        .description(description)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100);
    return command;
  }

  private static CommandSpec job(String name, String ownOptions, String description) {
    CommandSpec command = command(name, description);
    command
        .usageMessage()
        .customSynopsis("qacluster " + name + ownOptions + " --input PATH --output DIR [OPTIONS]");
    for (Option option : Option.of(name)) {
      OptionSpec.Builder spec =
          OptionSpec.builder("--" + option.name())
              .type(
                  option.type() == Option.Type.FLAG
                      ? boolean.class
                      : option.type().isList() ? String[].class : String.class)
              .paramLabel(option.label())
              .description(option.help().replace("%", "%%"))
              .hidden(name.equals(QaJob.PREDICT) && option.scope() == Option.Scope.PREPARING);
      if (option.type() == Option.Type.YES_OR_NO) {
        spec.arity("0..1").fallbackValue("yes");
      } else if (option.type().isList() && option.type() != Option.Type.PAIRS) {
        spec.splitRegex(",");
      }
      command.addOption(spec.build());
    }
    return command;
  }

  static ParseResult parse(String... arguments) {
    try {
      return parser().parseArgs(arguments);
    } catch (ParameterException e) {
      throw Failure.refusal(e.getMessage() + ". " + advice(e));
    }
  }

  /** Of the options that were given, by name. */
  static Map<String, Object> values(ParseResult command) {
    Map<String, Object> values = new LinkedHashMap<>();
    command.matchedOptions().forEach(option -> values.put(option.longestName(), option.getValue()));
    return values;
  }

  private static String advice(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      if (first.matches("--(master|conf|deploy-mode|files|(driver|executor|num)-.*)(=.*)?")) {
        return "Spark's options go before the command.";
      }
      if (!unmatched.getSuggestions().isEmpty()) {
        // picocli suggests every option that begins with the same two letters.
        Comparator<String> nearest =
            Comparator.comparing(
                option -> LevenshteinDistance.getDefaultInstance().apply(first, option));
        return "Did you mean " + Collections.min(unmatched.getSuggestions(), nearest) + "?";
      }
    }
    return "See " + e.getCommandLine().getCommandName() + " --help.";
  }
}
